// Only pure functions: nothing here is resolved or connected to.
import * as addresses from '../../../plugins/webhooks/addresses.js';

const { isPublicAddress, privateHostProblem, publicLookup } = addresses;
const list = (words) => words.trim().split(/\s+/);

test.each(
  list(`
    0.0.0.0 10.1.2.3 100.64.0.1 127.0.0.1 127.255.255.254 169.254.1.1 172.16.0.1 172.31.255.255
    192.0.0.8 192.168.1.1 198.18.0.1 224.0.0.1 240.0.0.1 255.255.255.255
    :: ::1 fe80::1 fe80::1%eth0 fc00::1 fd12::1 fec0::1 ff02::1 2001:db8::1
    ::ffff:127.0.0.1 ::ffff:7f00:1 ::ffff:a9fe:101 ::7f00:1 ::ffff:0:a00:1
    64:ff9b::a00:1 64:ff9b:1::1 2002:7f00:1:: 2001::1 nonsense 1.2.3`),
)('%s is not public', (address) => expect(isPublicAddress(address)).toBe(false));

test.each(list('11.0.0.1 172.32.0.1 100.128.0.1 2a00::1 ::ffff:11.0.0.1 64:ff9b::b00:1'))(
  '%s is public',
  (address) => expect(isPublicAddress(address)).toBe(true),
);

test.each(
  list(
    '127.1 2130706433 0x7f.1 0177.0.0.1 [::1] [::ffff:10.0.0.1] LOCALHOST a.localhost. a@10.0.0.1',
  ),
)('the host %s is refused on sight', (host) => {
  expect(privateHostProblem(`http://${host}:8080/`)).toContain('MUSTERBOOK_WEBHOOKS_ALLOW_PRIVATE');
});

test('any other name is judged by every address that it resolves to', async () => {
  const answerTo = (options, ...found) =>
    new Promise((resolve) => {
      const lookup = publicLookup(async () => found.map((address) => ({ address, family: 4 })));
      lookup('app.example', options, (error, ...given) => resolve(error?.message ?? given));
    });
  expect(privateHostProblem('https://app.example/')).toBeUndefined();
  expect(await answerTo({}, '11.0.0.1')).toEqual(['11.0.0.1', 4]);
  expect(await answerTo({ all: true }, '11.0.0.1')).toEqual([[{ address: '11.0.0.1', family: 4 }]]);
  expect(await answerTo({ all: true }, '11.0.0.1', '10.0.0.1')).toContain('not a public address');
  expect(await answerTo({})).toContain('not a public address');
});
