import fs from 'node:fs';
import { fileURLToPath } from 'node:url';
import { startServer } from '../support/server.js';

const cwd = fileURLToPath(new URL('../../examples/territory-discount', import.meta.url));

test('the example plugin lowers what is paid, with its reason, and leaves the rating alone', async () => {
  const server = await startServer({ sample: true, cwd });
  const buy = async (equipment) => {
    const path = '/rosters/the-ember-shift/fighters/spark/assignments';
    return (await server.request('POST', path, { role: 'client', body: { equipment } })).body;
  };
  try {
    const body = { roster: 'the-ember-shift', category: 'rifles', percent: 20 };
    await server.request('PUT', '/territories/Gunworks', { role: 'moderator', body });
    expect(await buy('long-rifle')).toMatchObject({
      summary: 'Bought Long rifle for Spark (Gunworks -6¢)',
      delta: { rating: 30, credits: -24 },
    });
    expect((await buy('boarding-axe')).delta).toMatchObject({ rating: 25, credits: -25 });
  } finally {
    await server.stop();
  }
});

test('the guide quotes the example’s hook as it is', () => {
  const guide = fs.readFileSync(new URL('../../docs/plugins.md', import.meta.url), 'utf8');
  const [quoted] = /const discount = .*?\n}\);/s.exec(guide);
  const words = (code) => code.replace(/\s+/g, '');
  expect(words(fs.readFileSync(`${cwd}/territories.mjs`, 'utf8'))).toContain(words(quoted));
});
