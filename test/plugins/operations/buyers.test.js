import { remove } from '../../../plugins/content/index.js';
import { fighter, roster } from '../../support/small-rulebook.js';
import { gangTests } from './gang.js';

const list = (fighterType, cost) => ({ fighterType, equipment: 'rifle', cost });
const LISTS = { equipmentListItems: [list('scout', 20), list('brute', 45)] };

const itemOf = async (gang, key) =>
  (await gang.read('/breakdown')).fighters
    .flatMap(({ lines }) => lines)
    .find((line) => line.kind === 'assignment' && line.key === key);

describe('in a campaign', () => {
  const world = gangTests();
  const { newGang, reprice } = world;

  test('gear keeps its price through a death and a move, and the receipt says whose it is', async () => {
    const gang = await newGang(300, LISTS);
    await gang.hire('oak', 'brute');
    await gang.buy('rifle');
    await gang.become('dead');
    await gang.become('active');
    await gang.act('POST', '/assignments/rifle/move', { to: 'oak' });
    expect((await gang.read()).wealth).toBe(300);
    expect((await itemOf(gang, 'rifle')).lines[0].why).toBe(
      'List price 20¢, as bought by a Scout, instead of catalogue 30¢',
    );
    expect((await gang.act('POST', '/fighters/oak/clone')).delta.credits).toBe(-80);
  });

  test('a correction of the buyer’s price reaches it, and one of the catalogue passes it by', async () => {
    const gang = await newGang(300, LISTS);
    await gang.buy('rifle');
    await gang.act('POST', '/assignments/rifle/move', { to: 'stash' });
    await reprice('equipment', 'rifle', { cost: 99 });
    await reprice('equipmentListItems', 'scout~rifle', { cost: 23 });
    expect((await gang.read()).stash).toBe(23);
  });

  test('a new rung is priced for the present holder with its whole ladder', async () => {
    const gang = await newGang(300, {
      equipmentListUpgrades: [{ fighterType: 'brute', upgrade: 'wrist', cost: 4 }],
    });
    await gang.hire('oak', 'brute');
    await gang.buy('arm', { upgrades: ['wrist'] });
    await gang.act('POST', '/assignments/arm/move', { to: 'oak' });
    const { delta } = await gang.act('PUT', '/assignments/arm/upgrades', { upgrades: ['elbow'] });
    expect(delta).toEqual({ rating: 9, stash: 0, credits: -9 });
  });

  test('the buyer’s category and attributes decide its expansions, as the rulebook now stands', async () => {
    const rules = [{ attribute: 'creed', values: ['rebel'] }, { fighterCategories: ['GANGER'] }];
    const gang = await newGang(300, {
      expansions: [{ key: 'pact', name: 'Pact', rules, items: [{ equipment: 'knife', cost: 4 }] }],
    });
    await gang.act('PUT', '/attributes', { attributeValues: ['rebel'] });
    await gang.buy('knife');
    await gang.act('PUT', '/attributes', { attributeValues: [] });
    await gang.act('PATCH', '/fighters/ash', { fighterType: 'chief' });
    expect((await itemOf(gang, 'knife')).amount).toBe(4);
    await reprice('fighterTypes', 'scout', { category: 'JUVE' });
    expect((await gang.read()).rating).toBe(95 + 15);
    expect((await gang.read('/ledger')).items[0].causes).toMatchObject([{ key: 'scout' }]);
  });

  test('a type that only bought something is in use, and a bundle carries it', async () => {
    const pedlar = { key: 'pedlar', name: 'Pedlar', category: 'GANGER', baseCost: 1 };
    const gang = await newGang(300, { fighterTypes: [pedlar] });
    await gang.hire('elm', 'pedlar');
    await gang.buy('knife', {}, 'elm');
    await gang.act('POST', '/assignments/knife/move', { to: 'ash' });
    await gang.act('DELETE', '/fighters/elm');
    const usage = await world.app.request('GET', '/content/fighterTypes/pedlar/usage');
    expect(usage.body.rosters).toBe(1);
    await expect(world.game.write(remove('fighterTypes', 'pedlar'))).rejects.toThrow('in use');

    const { rosters } = (await world.app.request('GET', '/export')).body;
    const exported = rosters.find(({ key }) => key === gang.key);
    await world.game.import({ rosters: [{ ...exported, key: 'twin' }] });
    expect((await world.game.roster('twin')).fighters).toEqual((await gang.read()).fighters);
  });

  test('a plugin’s direct write keeps the buyer too', async () => {
    const gang = await newGang(300, LISTS);
    await gang.buy('rifle');
    const { Roster, Fighter } = world.app.plugins.facts;
    await world.app.work(async () => {
      const { id } = await Roster.findOne({ where: { key: gang.key } });
      await Fighter.update({ fighterType: 'brute' }, { where: { rosterId: id, key: 'ash' } });
    });
    await world.game.recalculate();
    expect((await gang.read()).rating).toBe(80);
  });

  test('a clone of the roster is being built, so its gear is priced for its holders', async () => {
    const gang = await newGang(300, LISTS);
    await gang.buy('rifle');
    await gang.become('dead');
    expect((await gang.act('POST', '/clone')).roster).toMatchObject({
      state: 'building',
      stash: 30,
    });
  });
});

describe('with gearKeepsBuyer off', () => {
  const world = gangTests({ settings: { gearKeepsBuyer: false } });

  test('gear is priced for whoever holds it', async () => {
    const gang = await world.newGang(300, LISTS);
    await gang.buy('rifle');
    expect((await gang.become('dead')).delta).toEqual({ rating: -70, stash: 30, credits: 0 });
  });

  test('buyers that were recorded before are dropped under a ledger entry', async () => {
    const rifle = { equipment: 'rifle', buyers: { base: { fighterType: 'brute' } } };
    const rosters = [roster('old', [fighter('ash', 'scout', [rifle])], { state: 'campaign' })];
    await world.game.import({ content: LISTS, rosters });
    const [job] = world.app.plugins.operations.jobs;
    await job.run(undefined, { signal: new AbortController().signal });
    expect((await world.game.ledger('old'))[0]).toMatchObject({
      kind: 'forgetBuyers',
      delta: { rating: -25, credits: 0 },
    });
  });
});
