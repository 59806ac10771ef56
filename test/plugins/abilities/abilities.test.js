import { put, remove } from '../../../plugins/content/index.js';
import { explain } from '../../../plugins/pricing/index.js';
import { startApp } from '../../support/app.js';
import { fighter, gameOf, roster, SMALL_RULEBOOK, stash } from '../../support/small-rulebook.js';

const ability = (key, more) => ({ key, name: key[0].toUpperCase() + key.slice(1), ...more });
const injury = (key, state, cost = 0) => ability(key, { kind: 'injury', state, cost });

const CONTENT = {
  ...SMALL_RULEBOOK,
  abilities: [
    ability('dodge', { group: 'Agility', cost: 20, text: 'Steps aside.' }),
    ability('aim', { group: 'Shooting', cost: 20 }),
    ability('bluff', { group: 'Cunning', cost: 10 }),
    ability('stealthy', { kind: 'rule', cost: 15 }),
    ability('tough', { kind: 'advancement', cost: 30 }),
    ability('forgotten', { status: 'retired' }),
    injury('limp', 'recovery', -5),
    injury('taken', 'captured'),
    injury('fatal', 'dead'),
  ],
  fighterTypes: SMALL_RULEBOOK.fighterTypes.map((type) =>
    type.key === 'scout'
      ? {
          ...type,
          abilities: ['stealthy'],
          primaryGroups: ['shooting'],
          secondaryGroups: ['Cunning'],
        }
      : type,
  ),
};

let app, game, key;
let count = 0;
const heard = [];

const listener = (_kernel, { rosters }) => ({
  name: 'listener',
  hooks: [
    rosters.afterFighterTransition.on(({ instance, name, from, to }) => {
      if (instance.name === 'Veto') throw new Error('Not this one.');
      heard.push([instance.key, name, from, to, instance.state ?? instance.status]);
    }),
  ],
});

beforeAll(async () => {
  app = await startApp({ http: true, plugins: [listener], settings: { settlePriceChanges: true } });
  game = gameOf(app);
  await game.import({ content: CONTENT, rosters: [roster('rivals', [], { state: 'campaign' })] });
});
afterAll(() => app.close());

beforeEach(async () => {
  key = `gang-${(count += 1)}`;
  heard.length = 0;
  const fighters = [
    fighter('ash', 'scout', ['rifle'], { experience: 6 }),
    fighter('veto', 'brute'),
    stash([]),
  ];
  await game.import({ rosters: [roster(key, fighters, { state: 'campaign', credits: 100 })] });
});
afterEach(async () => expect(await game.faults()).toEqual([]));

const post = (path, body) => app.request('POST', `/rosters/${key}${path}`, { body });
const get = async (path) => (await app.request('GET', `/rosters/${key}${path}`)).body;
const grant = (given, more) => post('/fighters/ash/grantAbility', { ability: given, ...more });
const ash = async () => (await game.roster(key)).fighters[0];
const history = async () =>
  (await get('/fighters/ash/transitions')).items.map(({ transition, metadata }) => [
    transition,
    metadata,
  ]);

test('a fighter has the abilities of its type for nothing, and they are not stored', async () => {
  const [{ lines, amount }] = (await get('/breakdown')).fighters;
  const line = lines.find(({ kind }) => kind === 'defaultHolding');
  expect([amount, line.amount, explain(line)]).toEqual([
    80,
    0,
    'Special rule: comes with every Scout',
  ]);
  expect((await ash()).abilities).toEqual([]);

  expect((await grant('stealthy')).body.detail).toBe('Ash already has Stealthy.');
  expect((await post('/fighters/ash/removeAbility', { ability: 'stealthy' })).status).toBe(409);
  expect(await game.edit('abilities', 'stealthy', { cost: 16 })).toMatchObject({ repricing: 0 });
  await expect(game.write(remove('abilities', 'stealthy'))).rejects.toThrow('Scout');
});

test('an ability moves the rating and no credits, and can be paid for in experience', async () => {
  expect((await grant('dodge', { spend: 4 })).body).toMatchObject({
    summary: 'Ash gained Dodge for 4 experience',
    delta: { rating: 20, stash: 0, credits: 0 },
  });
  expect(await ash()).toMatchObject({ abilities: ['dodge'], experience: 2 });
  const line = (await get('/breakdown')).fighters[0].lines.find(({ kind }) => kind === 'holding');
  expect(explain(line)).toBe('Skill (Agility): counts as 20¢, and is not paid for');

  const removed = await post('/fighters/ash/removeAbility', { ability: 'dodge' });
  expect(removed.body.delta).toEqual({ rating: -20, stash: 0, credits: 0 });
});

test('only injuries and advancements can be had twice', async () => {
  const statuses = [];
  for (const given of ['dodge', 'dodge', 'tough', 'tough', 'limp', 'limp']) {
    statuses.push((await grant(given)).status);
  }
  expect(statuses).toEqual([200, 409, 200, 200, 200, 200]);
  expect(await history()).toEqual([['sendToRecovery', { note: 'Limp' }]]);
});

test.each([
  ['grantAbility', { ability: 'nothing' }, 422, 'nothing'],
  ['grantAbility', { ability: 'forgotten' }, 422, 'Forgotten is retired'],
  ['grantAbility', { ability: 'dodge', spend: 7 }, 409, 'has 6 experience, and cannot spend 7'],
  ['grantAbility', { ability: 'limp', captor: 'rivals' }, 422, 'give no captor'],
  ['grantAbility', { ability: 'taken', captor: 'nobody' }, 422, 'nobody'],
  ['removeAbility', { ability: 'dodge' }, 404, 'Ash does not have Dodge'],
  ['awardExperience', { amount: -7 }, 409, 'cannot spend 7'],
  ['awardExperience', { amount: 0 }, 422, 'other than 0'],
])('%s refuses %j, and changes nothing', async (operation, input, status, words) => {
  const before = await game.roster(key);
  const answer = await post(`/fighters/ash/${operation}`, input);
  expect([answer.status, answer.body.detail]).toEqual([status, expect.stringContaining(words)]);
  expect(await game.roster(key)).toEqual(before);
});

describe('an injury that names a state', () => {
  test('makes that transition under one ledger entry, and one undo takes both back', async () => {
    const [before, entries] = [await game.roster(key), (await game.ledger(key)).length];
    const tried = await post('/fighters/ash/grantAbility?dryRun=true', { ability: 'fatal' });
    expect([await game.roster(key), await history()]).toEqual([before, []]);
    heard.length = 0;

    const { body } = await grant('fatal');
    expect(body).toEqual(tried.body);
    expect(body).toMatchObject({
      summary: 'Ash suffered Fatal, and died',
      delta: { rating: -80, stash: 30, credits: 0 },
    });
    expect(await game.ledger(key)).toHaveLength(entries + 1);
    expect(await history()).toEqual([['die', { note: 'Fatal' }]]);
    expect(heard).toEqual([['ash', 'die', 'active', 'dead', 'dead']]);

    await post('/undo', {});
    expect(await game.roster(key)).toEqual(before);
    expect((await history()).map(([name]) => name).sort()).toEqual(['die', 'undo']);
  });

  test('names the captor, who then gets the ransom', async () => {
    await grant('taken', { captor: 'rivals' });
    await post('/fighters/ash/transitions', { to: 'active', metadata: { ransom: 9 } });
    expect((await game.roster('rivals')).credits).toBe(9);
  });

  test('is refused from a state that does not lead there, unless the state is kept', async () => {
    await grant('fatal');
    expect((await grant('limp')).body.detail).toBe('Ash cannot go from Dead to In recovery.');
    await grant('limp', { keepState: true });
    expect(await ash()).toMatchObject({ state: 'dead', abilities: ['fatal', 'limp'] });
  });

  test('takes its place in a batch, which is all or nothing', async () => {
    const hurt = (who, given) => ({ operation: 'grantAbility', fighter: who, ability: given });
    const before = await game.roster(key);
    const vetoed = await post('/operations', {
      operations: [hurt('ash', 'limp'), hurt('veto', 'limp')],
    });
    expect([vetoed.status, await game.roster(key), await history()]).toEqual([500, before, []]);

    heard.length = 0;
    const hire = { operation: 'hire', key: 'new', name: 'New', fighterType: 'scout' };
    await post('/operations', { operations: [hire, hurt('new', 'limp'), hurt('new', 'fatal')] });
    expect(heard.map((move) => move.slice(0, 4))).toEqual([
      ['new', 'sendToRecovery', 'active', 'recovery'],
      ['new', 'die', 'recovery', 'dead'],
    ]);
  });

  test('is the only kind that can name one', async () => {
    const write = put('abilities', ability('odd', { kind: 'skill', state: 'dead' }));
    await expect(game.write(write)).rejects.toThrow('Only an injury');
  });
});

test('a correction of its cost reprices the holders, and is not settled in credits', async () => {
  await grant('bluff');
  expect(await game.edit('abilities', 'bluff', { text: 'Lies well.' })).toMatchObject({
    repricing: 0,
  });
  expect(await game.edit('abilities', 'bluff', { cost: 25 })).toMatchObject({ repricing: 1 });
  await game.recalculate();
  expect(await game.roster(key)).toMatchObject({ rating: 80 + 60 + 25, credits: 100 });
  await expect(game.write(remove('abilities', 'bluff'))).rejects.toThrow('retire');
});

test('experience is awarded, spent, and set', async () => {
  const award = async (body) => (await post('/fighters/ash/awardExperience', body)).body.summary;
  expect(await award({ amount: 3, reason: 'Held the bridge' })).toBe(
    'Ash earned 3 experience, and has 9: Held the bridge',
  );
  expect(await award({ amount: -9 })).toBe('Ash spent 9 experience, and has 0');
  await app.request('PATCH', `/rosters/${key}/fighters/ash`, { body: { experience: 12 } });
  expect((await ash()).experience).toBe(12);
});

test('a players’ app is told what a fighter has, and what it can gain from which groups', async () => {
  await grant('dodge');
  const read = async (path) =>
    (await app.request('GET', `/rosters/${key}/fighters/${path}`, { role: 'client' })).body;
  expect(await read('ash/abilities')).toMatchObject({
    experience: 6,
    primaryGroups: ['shooting'],
    secondaryGroups: ['Cunning'],
    items: [
      { key: 'stealthy', cost: 0, starting: true },
      { key: 'dodge', cost: 20, text: 'Steps aside.', starting: false },
    ],
  });
  const offers = async (query) =>
    (await read(`ash/abilities/offers?${query}`)).items.map((item) => [item.key, item.access]);
  expect(await offers('kind=skill')).toEqual([
    ['aim', 'primary'],
    ['bluff', 'secondary'],
  ]);
  expect(await offers('access=secondary')).toEqual([['bluff', 'secondary']]);
  expect((await read('ash/abilities/offers?access=any')).detail).toBe(
    'access: Use one of: primary, secondary.',
  );
  expect((await read('stash/abilities')).status).toBe(404);
});
