import { execFileSync } from 'node:child_process';

/** A self-signed certificate for this machine's loopback address, as two files in `folder`. */
export function makeCertificate(folder) {
  const tls = { key: `${folder}/key.pem`, certificate: `${folder}/certificate.pem` };
  const request = 'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 1';
  const names = '-subj /CN=localhost -addext subjectAltName=IP:127.0.0.1,DNS:localhost';
  const files = ['-keyout', tls.key, '-out', tls.certificate];
  execFileSync('openssl', [...`${request} ${names}`.split(' '), ...files], { stdio: 'ignore' });
  return tls;
}
