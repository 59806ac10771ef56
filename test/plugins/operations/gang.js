import { startApp } from '../../support/app.js';
import { gameOf } from '../../support/small-rulebook.js';

/**
 * Starts an app for a test file, and gives `newGang(budget, content)`: a fresh roster with Ash the
 * scout in it, with verbs for playing it. With a budget it is in a campaign, and has paid for Ash.
 */
export function gangTests(options = {}) {
  const world = { count: 0 };
  beforeAll(async () => {
    world.app = await startApp({ http: true, ...options });
    world.game = gameOf(world.app);
  });
  beforeEach(() => world.game.reset());
  afterEach(async () => expect(await world.game.faults()).toEqual([]));
  afterAll(() => world.app.close());

  world.reprice = async (section, key, changes) => {
    await world.game.edit(section, key, changes);
    await world.game.recalculate();
  };
  world.newGang = async (budget, content) => {
    if (content) await world.game.import({ content });
    const key = `gang${(world.count += 1)}`;
    await world.app.request('POST', '/rosters', { body: { key, name: 'Owls', house: 'north' } });
    const gang = gangOf(world.app, key);
    await gang.hire('ash', 'scout');
    if (budget !== undefined) await gang.start(budget);
    return gang;
  };
  return world;
}

function gangOf(app, key) {
  const send = (method, path, body) => app.request(method, `/rosters/${key}${path}`, { body });
  async function act(method, path, body) {
    const answer = await send(method, path, body);
    expect(answer.body.detail).toBeUndefined();
    return answer.body;
  }
  const read = (path = '') => act('GET', path);
  return {
    key,
    send,
    act,
    read,
    async refusal(method, path, body) {
      const before = await read();
      const answer = await send(method, path, body);
      expect(await read()).toEqual(before);
      return `${answer.status} ${answer.body.detail}`;
    },
    credits: async () => (await read()).credits,
    hire: (fighter, fighterType) =>
      act('POST', '/fighters', { key: fighter, name: fighter, fighterType }),
    buy: (equipment, more, fighter = 'ash') =>
      act('POST', `/fighters/${fighter}/assignments`, { key: equipment, equipment, ...more }),
    start: (budget) => act('POST', '/transitions', { to: 'campaign', metadata: { budget } }),
    become: (to, metadata, fighter = 'ash') =>
      act('POST', `/fighters/${fighter}/transitions`, { to, metadata }),
    undo: () => act('POST', '/undo'),
  };
}
