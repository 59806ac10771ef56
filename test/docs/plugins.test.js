// What the examples do, beyond compiling and starting.
import { Command } from 'commander';
import pino from 'pino';
import { follow, runJob } from '../plugins/events/follower.js';
import { gangTests } from '../plugins/operations/gang.js';
import { projectOf } from './examples.js';

/** An app with these examples installed, for the tests of one `describe`. */
function installing(page, names, options = {}) {
  let project;
  const plugins = [];
  const fields = {};
  beforeAll(async () => {
    project = projectOf(page);
    for (const name of names) {
      const { plugin, default: configuration = { plugins: [plugin] } } = await project.load(name);
      plugins.push(...(configuration.plugins ?? []));
      Object.assign(fields, configuration.fields);
    }
  });
  afterAll(() => project.remove());
  return gangTests({ plugins, fields, ...options });
}

describe('prices', () => {
  const world = installing('docs/plugins/prices.md', ['rare-gear.ts', 'charms.ts']);

  test('rare gear costs 5¢ more, and says why', async () => {
    const gang = await world.newGang();
    await gang.buy('rifle');
    await world.reprice('equipment', 'rifle', { rarity: 'Rare' });
    expect((await gang.read()).rating).toBe(85);
    expect(JSON.stringify(await gang.read('/breakdown'))).toContain('35¢ at rarity Rare');
  });

  test('a charm is bought and sold at the addresses given', async () => {
    const gang = await world.newGang(100, { charms: [{ key: 'bone', name: 'Bone', cost: 20 }] });
    const added = await gang.act('POST', '/fighters/ash/charms', { key: 'bone' });
    expect(added.delta).toMatchObject({ rating: 20, credits: -20 });
    const removed = await gang.act('DELETE', '/fighters/ash/charms/bone?refund=true');
    expect(removed.delta).toMatchObject({ rating: -20, credits: 20 });
  });
});

describe('checks', () => {
  const world = installing('docs/plugins/checks.md', ['loyalty.ts']);

  test('loyalty shows in an impact and on a roster, and refuses a hire on request', async () => {
    const gang = await world.newGang();
    const scout = { key: 'scout', name: 'Scout', category: 'GANGER', baseCost: 50, house: 'south' };
    const body = { content: { fighterTypes: [scout] } };
    const { impact } = (await world.app.request('POST', '/import?dryRun=true', { body })).body;
    expect(impact.legality.illegal.items).toMatchObject([{ key: gang.key }]);

    await world.game.import(body);
    expect((await gang.read('/notes')).notes).toMatchObject([
      { message: 'ash belongs to another house.' },
    ]);
    const hire = { name: 'Bo', fighterType: 'scout' };
    expect(await gang.refusal('POST', '/fighters?refuse=breaches', hire)).toBe(
      '409 This would go against “No fighters of other houses”.',
    );
  });
});

describe('operations', () => {
  const world = installing('docs/plugins/operations.md', ['outfitter.ts', 'portraits.ts']);

  test('outfitting buys a whole kit', async () => {
    const gang = await world.newGang(100);
    const done = await gang.act('POST', '/fighters/ash/outfit', { kit: ['knife', 'rifle'] });
    expect(done).toMatchObject({ summary: 'Outfitted ash', delta: { rating: 45, credits: -45 } });
  });

  test('a fighter has a portrait and experience', async () => {
    const gang = await world.newGang();
    const portrait = 'https://example.com/ash.png';
    await gang.act('PATCH', '/fighters/ash', { portrait });
    expect((await gang.read()).fighters.at(-1)).toMatchObject({ portrait, experience: 0 });
  });
});

describe('listeners', () => {
  const logged = [];
  const log = pino({}, { write: (line) => logged.push(JSON.parse(line).msg) });
  const world = installing('docs/plugins/listeners.md', ['herald.ts'], { log });

  test('the herald charges a signing fee', async () => {
    const gang = await world.newGang(200);
    expect((await gang.hire('birch', 'scout')).delta).toMatchObject({ rating: 50, credits: -55 });
  });

  test('the herald announces a release', async () => {
    const { request } = world.app;
    const edit = { role: 'curator', body: { cost: 16 } };
    await request('PATCH', '/content/equipment/knife', edit);
    const [{ id, name }] = (await request('GET', '/releases?status=draft')).body.items;
    for (const to of ['submit', 'approve', 'publish']) {
      const moved = await request('POST', `/releases/${id}/transitions`, { body: { to } });
      expect(moved.body.detail).toBeUndefined();
    }
    expect(logged).toContain(`${name} is live`);
  });
});

describe('events', () => {
  const logged = [];
  const log = pino({}, { write: (line) => logged.push(JSON.parse(line)) });
  const world = installing('docs/events.md', ['milestones.ts'], { log });

  test('a first hire is in the feed, and reaches the subscriber', async () => {
    const feed = await follow(world.app, { query: '&types=milestones.firstHire' });
    const gang = await world.newGang();
    await gang.hire('birch', 'scout');
    expect(await feed.next()).toMatchObject([{ roster: gang.key }]);
    await runJob(world.app, 'congratulate');
    expect(logged.at(-1)).toMatchObject({ roster: gang.key, msg: 'Congratulations' });
  });
});

describe('facts', () => {
  const world = installing('docs/plugins/facts.md', ['roll-call.ts']);

  test('the roll call lists each fighter’s cost', async () => {
    const { key } = await world.newGang();
    expect((await world.app.request('GET', `/roll-call/${key}`)).body).toContain('ash 50¢');
    expect((await world.app.request('GET', '/roll-call/nobody')).status).toBe(404);
  });
});

describe('state machines', () => {
  const world = installing('docs/state-machines.md', ['gates.ts']);

  test('the typed model makes its transition', async () => {
    expect(await world.app.database.rows('SELECT status FROM gates')).toEqual([{ status: 'open' }]);
  });
});

describe('the tutorial', () => {
  const world = installing('docs/plugins/tutorial.md', ['musterbook.config.js']);

  test('a house rule is adopted once, for its fee', async () => {
    const rule = { key: 'cheap', name: 'Cheap rifles', equipment: 'rifle', cost: 20, fee: 5 };
    const gang = await world.newGang(100, { houseRules: [rule] });
    await gang.buy('rifle');
    const adopt = ['POST', '/adoptHouseRule', { rule: 'cheap' }];
    expect((await gang.act(...adopt)).delta).toMatchObject({ rating: -10, credits: -5 });
    expect(await gang.refusal(...adopt)).toBe('409 Owls already plays by Cheap rifles.');
  });
});

describe('configuration', () => {
  const world = installing('docs/configuration.md', ['musterbook.config.js', 'example-2.js']);

  test('the command stores a greeting', async () => {
    const { assembled, database } = world.app;
    const program = new Command();
    assembled.plugins.find(({ name }) => name === 'greetings').commands[0](program);
    await program.parseAsync(['greet', 'Hail'], { from: 'user' });
    expect(await database.rows('SELECT text FROM greetings')).toEqual([{ text: 'Hail' }]);
  });

  test('the added fields are stored and checked', async () => {
    const edit = (row, body) => world.app.request('PATCH', `/content/${row}`, { body });
    await edit('equipment/knife', { weight: 2 });
    expect((await world.app.request('GET', '/content/equipment/knife')).body.weight).toBe(2);
    expect((await edit('fighterTypes/scout', { size: 'Vast' })).status).toBe(422);
  });
});
