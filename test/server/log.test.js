import { createLog } from '../../server/log.js';

function logged(options, write) {
  let output = '';
  write(createLog({ ...options, destination: { write: (line) => (output += line) } }));
  return output;
}

test.each([true, false])('secrets are kept out of the log (pretty: %s)', (pretty) => {
  const err = Object.assign(new Error('postgres://app:hunter2@db/name is down'), {
    parameters: ['hunter2'],
  });
  const output = logged({ pretty }, (log) => {
    log.error(
      { err, password: 'hunter2', input: { token: 'hunter2' } },
      `mb_hunter2${'x'.repeat(36)}`,
    );
  });
  expect(output).toContain('postgres://app:[Redacted]@db/name is down');
  expect(output).not.toContain('hunter2');
});

test('on a terminal an entry is one readable line, whatever its text holds', () => {
  const output = logged({ pretty: true }, (log) => log.warn({ rosters: 3 }, 'One\nTwo\u001b[2J'));
  expect(output).toMatch(/^\d\d:\d\d:\d\d WARN {2}One Two \[2J rosters=3\n$/);
});
