import { Secret, TOTP } from 'otpauth';
import { renderSVG } from 'uqr';

/** The defaults of RFC 6238, which are all that some apps support: SHA-1, six digits, 30 seconds. */
const totpOf = (secret: string, label?: string) =>
  new TOTP({ issuer: 'Musterbook', label, secret });

export const newTotpSecret = () => new Secret({ size: 20 }).base32;

export const looksLikeAppCode = (code: string) => /^\d{6}$/.test(code);

/** The picture that an authenticator app scans, as a data address. */
export function qrCodeOf(secret: string, username: string): string {
  const picture = renderSVG(totpOf(secret, username).toString(), { border: 4 });
  return `data:image/svg+xml;base64,${Buffer.from(picture).toString('base64')}`;
}

/** The time step that a code belongs to. One step either way allows for slow hands and clocks. */
export function stepOf(secret: string, code: string): number | undefined {
  if (!looksLikeAppCode(code)) return undefined;
  const [totp, timestamp] = [totpOf(secret), Date.now()];
  const drift = totp.validate({ token: code, timestamp, window: 1 });
  return drift === null ? undefined : totp.counter({ timestamp }) + drift;
}
