import { projectOf, read } from '../docs/examples.js';
import { startServer } from '../support/server.js';

test('the example plugin lowers what is paid, with its reason, and leaves the rating alone', async () => {
  const project = projectOf('docs/plugins/routes.md', {
    'musterbook.config.mjs': read('examples/territory-discount/musterbook.config.mjs'),
  });
  const server = await startServer({ sample: true, cwd: project.folder });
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
    project.remove();
  }
});
