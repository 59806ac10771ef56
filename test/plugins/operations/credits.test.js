import { fighter, roster, stash } from '../../support/small-rulebook.js';
import { gangTests } from './gang.js';

const discounts = (_kernel, { operations }) => ({
  name: 'discounts',
  hooks: [
    operations.quote.on(({ roster, adjust }) => {
      if (roster.owner === 'favourite') adjust(-3, 'Favour');
    }),
  ],
});
const world = gangTests({ plugins: [discounts] });
const { newGang, reprice } = world;

const graft = (key, cost) => ({ key, name: key, equipment: 'graft', position: 0, cost });
const GRAFTS = {
  equipment: [{ key: 'graft', name: 'Graft', category: 'kit', cost: 0, upgradeMode: 'multi' }],
  upgrades: [graft('frail', -10), graft('keen', 20), graft('tough', 30)],
};
const fit = (gang, item, upgrades, more) =>
  gang.act('PUT', `/assignments/${item}/upgrades`, { upgrades, ...more });

describe('a negative price', () => {
  test.each([
    ['removed', (gang) => gang.act('DELETE', '/assignments/curse')],
    ['deleted with its holder', (gang) => gang.act('DELETE', '/fighters/ash')],
    ['archived with its holder', (gang) => gang.act('POST', '/fighters/ash/archive')],
    ['sold with its holder', (gang) => gang.become('captured').then(() => gang.become('sold'))],
    [
      'sold from the stash',
      (gang) =>
        gang.become('dead').then(() => gang.act('POST', '/assignments/curse/sell', { price: 0 })),
    ],
  ])('is taken back, once, when it is %s', async (_, lose) => {
    const gang = await newGang(150);
    expect((await gang.buy('curse')).roster.credits).toBe(110);
    expect((await lose(gang)).summary).toContain('10¢ that a negative price gave is taken back');
    await gang.send('DELETE', '/fighters/ash');
    expect(await gang.credits()).toBe(100);
  });

  test('gives its credits as an upgrade, in a clone, and on a return from the archive', async () => {
    const gang = await newGang(150, GRAFTS);
    await gang.buy('graft');
    expect((await fit(gang, 'graft', ['frail'])).delta.credits).toBe(10);
    expect((await gang.act('POST', '/fighters/ash/clone')).delta.credits).toBe(-40);
    await gang.act('POST', '/fighters/ash/archive');
    expect((await gang.act('POST', '/fighters/ash/restore')).delta.credits).toBe(10);
    expect((await fit(gang, 'graft', [])).delta.credits).toBe(-10);
  });

  test('that stays with the dead is taken back even from an empty purse', async () => {
    const gang = await newGang(50, {
      equipmentCategories: [{ key: 'flaws', name: 'Flaws', staysWithDead: true }],
      equipment: [{ key: 'limp', name: 'Limp', category: 'flaws', cost: -15 }],
    });
    await gang.buy('limp');
    await gang.buy('knife');
    await gang.become('dead');
    expect(await gang.read()).toMatchObject({ stash: 15, credits: -15 });
    expect(await gang.refusal('POST', '/assignments/limp/move', { to: 'stash' })).toBe(
      '409 Limp stays with ash, who is dead.',
    );
    expect((await gang.become('active')).delta).toEqual({ rating: 35, stash: 0, credits: 15 });
  });
});

describe('a refund', () => {
  test('returns what was paid for that very rung, whatever it costs now', async () => {
    const gang = await newGang(150);
    await gang.buy('arm', { upgrades: ['wrist'] });
    await fit(gang, 'arm', ['elbow'], { price: 35 });
    await reprice('upgrades', 'elbow', { cost: 2 });
    expect((await fit(gang, 'arm', ['wrist'], { refund: true })).delta.credits).toBe(35);
    expect((await fit(gang, 'arm', [], { refund: true })).delta.credits).toBe(10);
  });

  test('after a swap of upgrades returns no more than both steps cost', async () => {
    const gang = await newGang(150, GRAFTS);
    await gang.buy('graft', { upgrades: ['keen'], price: 5 });
    expect((await fit(gang, 'graft', ['tough'])).delta.credits).toBe(-10);
    expect((await fit(gang, 'graft', [], { refund: true })).roster.credits).toBe(100);
  });

  test('divides the one payment that release 1.0.0 kept for all upgrades', async () => {
    const gang = await newGang();
    const arm = { equipment: 'arm', upgrades: ['elbow'], paid: { base: 20, upgrades: 25 } };
    await world.game.import({
      rosters: [roster(gang.key, [fighter('ash', 'scout', [arm])], { state: 'campaign' })],
    });
    expect((await fit(gang, 'arm', ['wrist'], { refund: true })).delta.credits).toBe(15);
    expect((await gang.act('DELETE', '/assignments/arm?refund=true')).delta.credits).toBe(30);
  });

  test('is not given for what hangs from a fighter who is out of play', async () => {
    const gang = await newGang(200);
    await gang.buy('whistle');
    await gang.buy('knife', {}, 'hound');
    await gang.become('captured');
    expect(await gang.refusal('DELETE', '/assignments/knife?refund=true')).toMatch(
      '409 There is no',
    );
    expect(await gang.refusal('POST', '/fighters/hound/archive', { refund: true })).toMatch('409');
    await gang.become('active');
    await gang.become('captured', {}, 'hound');
    expect(await gang.act('DELETE', '/fighters/ash?refund=true')).toMatchObject({
      delta: { credits: 120 },
      summary: expect.stringContaining('15¢ is not refunded, as Hound is captured'),
    });
  });
});

describe('a budget', () => {
  test.each([
    ['archived', '/archive', {}, '/restore', {}],
    ['captured', '/transitions', { to: 'captured' }, '/transitions', { to: 'active' }],
    ['dead', '/transitions', { to: 'dead' }, '/transitions', { to: 'active' }],
  ])('pays for a fighter who was %s when they return', async (_, out, away, back, present) => {
    const gang = await newGang();
    await gang.act('POST', `/fighters/ash${out}`, away);
    expect((await gang.start(200)).summary).toContain('50¢ more is due if all who are away return');
    await gang.act('POST', `/fighters/ash${back}`, present);
    expect(await gang.read()).toMatchObject({ rating: 50, wealth: 200 });
    expect((await gang.act('DELETE', '/fighters/ash?refund=true')).roster.credits).toBe(200);
  });

  test('sets what was paid, in place of what an import said', async () => {
    const gang = await newGang();
    const rich = fighter('ash', 'scout', [], { paid: { base: 900 } });
    await world.game.import({ rosters: [roster(gang.key, [rich])] });
    await gang.start(30);
    expect((await gang.act('DELETE', '/fighters/ash?refund=true')).roster.credits).toBe(30);
  });

  test('that is too small, or missing, is told by a dry run', async () => {
    const gang = await newGang();
    const told = async (metadata) =>
      (await gang.act('POST', '/transitions?dryRun=true', { to: 'campaign', metadata })).summary;
    expect(await told({ budget: 30 })).toContain('20¢ over budget, so it gets no credits');
    expect(await told({})).toContain('with no budget it gets no credits');
    expect((await gang.read()).state).toBe('building');
  });
});

test('a ransom or a sale is refused unless both of its legs can be made', async () => {
  const [gang, rival] = [await newGang(150), await newGang()];
  const pay = (to, metadata) => gang.refusal('POST', '/fighters/ash/transitions', { to, metadata });
  await gang.become('captured');
  expect(await pay('active', { ransom: 5 })).toMatch('422 metadata.ransom: No captor is known');
  await gang.become('active');
  await gang.become('captured', { captor: rival.key });
  expect(await pay('active', { ransom: 5 })).toMatch('409 Owls is not in a campaign');
  await rival.start(50);
  await rival.act('POST', '/transitions', { to: 'retired' });
  expect(await pay('sold', { price: 5 })).toMatch('409 Owls is not in a campaign');
});

test('an offer is what the purchase then charges, with a plugin’s discount in it', async () => {
  const gang = await newGang(500, {
    accessories: [{ key: 'gilt', name: 'Gilt', cost: 1, costExpression: 'cost_int / 2' }],
  });
  await gang.act('PATCH', '', { owner: 'favourite' });
  const priceOf = (offers, key) => offers.find((offer) => offer.key === key).price;
  const charged = async (operation) => -(await operation).delta.credits;

  expect(priceOf((await gang.read('/offers')).items, 'brute')).toBe(57);
  expect(await charged(gang.hire('oak', 'brute'))).toBe(57);
  const arm = await gang.read('/fighters/ash/offers/arm');
  expect([arm.price, arm.cost, priceOf(arm.upgrades, 'wrist')]).toEqual([17, 20, 10]);
  expect(await charged(gang.buy('arm', { upgrades: ['wrist'] }))).toBe(27);

  await gang.act('PATCH', '/assignments/arm', { costOverride: 100 });
  const held = await gang.read('/assignments/arm/offers');
  expect([priceOf(held.accessories, 'gilt'), priceOf(held.upgrades, 'shoulder')]).toEqual([47, 37]);
  const gilding = gang.act('POST', '/assignments/arm/accessories', { accessory: 'gilt' });
  expect([await charged(gilding), await charged(fit(gang, 'arm', ['shoulder']))]).toEqual([47, 37]);
});

describe('what came with something', () => {
  const keysOf = async (gang) => (await gang.read()).fighters.map(({ key }) => key);

  test('goes with a change of type, and the parts bought for it are refunded', async () => {
    const gang = await newGang(200, {
      defaultAssignments: [{ key: 'pet', fighterType: 'chief', equipment: 'whistle' }],
    });
    await gang.hire('oak', 'chief');
    await gang.buy('knife', {}, 'hound');
    const changed = await gang.act('PATCH', '/fighters/oak', { fighterType: 'brute' });
    expect(changed.delta).toEqual({ rating: -50, stash: 0, credits: 15 });
    expect(await keysOf(gang)).toEqual(['stash', 'ash', 'oak']);
  });

  test('stays archived if it was archived before its parent', async () => {
    const gang = await newGang(200);
    await gang.buy('whistle');
    await gang.buy('knife', {}, 'hound');
    await gang.act('POST', '/fighters/hound/archive', { refund: true });
    await gang.act('POST', '/fighters/ash/archive');
    expect((await gang.act('POST', '/fighters/ash/restore')).delta).toMatchObject({
      rating: 120,
      credits: 0,
    });
    expect((await gang.act('POST', '/fighters/hound/restore')).delta.credits).toBe(-15);
  });

  test('can be removed after its parent was sold', async () => {
    const gang = await newGang(200);
    await gang.buy('whistle');
    await gang.become('captured');
    await gang.become('sold');
    await gang.act('DELETE', '/assignments/whistle');
    expect(await keysOf(gang)).toEqual(['stash', 'ash']);
  });
});

test('a new fighter has no past, even under the key of one deleted in the same batch', async () => {
  const gang = await newGang();
  await gang.become('dead');
  await gang.act('POST', '/operations', {
    operations: [
      { operation: 'deleteFighter', fighter: 'ash' },
      { operation: 'hire', key: 'ash', name: 'Ash', fighterType: 'scout' },
    ],
  });
  expect((await gang.read('/fighters/ash/transitions')).items).toEqual([]);
  expect((await gang.read('/ledger?fighter=ash')).items.map(({ kind }) => kind)).toEqual(['hire']);
});

test.each([
  ['archived', [{ ...stash([]), archived: true }]],
  ['costOverride', [{ ...stash([]), costOverride: 0 }]],
  ['advancements', [{ ...stash([]), advancements: [{ name: 'Grit', costIncrease: 5 }] }]],
  ['key', [fighter('stash', 'scout')]],
  ['captor', [fighter('ash', 'scout', [], { state: 'captured', captor: 'odd' })]],
  ['refunded', [fighter('ash', 'scout', [], { refunded: true })]],
  [
    'assignments[0].linkedParent',
    [fighter('ash', 'scout', [{ equipment: 'drill', linkedParent: 'rig' }]), stash(['rig'])],
  ],
])('an import refuses the %s that no operation would allow', async (field, fighters) => {
  await expect(world.game.import({ rosters: [roster('odd', fighters)] })).rejects.toMatchObject({
    problems: [{ path: `rosters[0].fighters[0].${field}` }],
  });
});
