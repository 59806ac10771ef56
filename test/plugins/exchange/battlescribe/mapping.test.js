import { readGame, tidewrack, wreckers } from './game.js';
import * as x from './xml.js';

const lookout = (...members) => readGame(wreckers(x.model('Lookout', 30, members)));

describe('a whole game', () => {
  let game;
  beforeAll(async () => (game = await readGame(tidewrack(), { money: 'shells' })));

  test('catalogues become houses, and what they hire becomes fighter types', () => {
    expect(game.problems).toEqual([]);
    expect(game.costs('fighterTypes')).toEqual({
      'Skipper (Wreckers)': 100,
      'Deckhand (Wreckers)': 40,
      'Pearlers (Divers)': 25,
    });
    expect(game.row('fighterTypes', 'Skipper')).toMatchObject({
      category: 'LEADER',
      stats: { M: '5"', W: '2' },
    });
    expect(game.titles('defaultAssignments')).toEqual(['Skipper (Wreckers) starts with Oilskin']);
  });

  test('gear has its profiles and its parts', () => {
    expect(game.costs()).toEqual({ Harpoon: 30, Net: 10, 'Deck gun': 90, Oilskin: 8, Gaff: 15 });
    expect(game.row('weaponProfiles', 'Harpoon: standard')).toMatchObject({
      stats: { Range: '12"', Hit: '4+' },
      traits: ['Slow', 'Pull (1, 2)'],
    });
    expect(game.costs('weaponProfiles')).toMatchObject({ 'Harpoon: Barbed head': 5 });
    expect(game.costs('upgrades')).toEqual({ 'Harpoon: Winch': 12 });
    expect(game.row('equipment', 'Net').category).toBe(
      game.row('equipmentCategories', 'Weapons').key,
    );
  });

  test('shared groups become lists at the link’s price, less what is hidden from a type', () => {
    expect(game.titles('sharedLists')).toEqual(['Market', 'Wreckers’ arms']);
    expect(game.listOf('Skipper')).toEqual({ Harpoon: 20, Gaff: 9, Net: 10, 'Deck gun': 90 });
    expect(game.listOf('Deckhand')).toEqual({ Harpoon: 20, Gaff: 9, Net: 10 });
    expect(game.listOf('Pearlers')).toEqual({ Harpoon: 30, Net: 10 });
    expect(game.listed('at the usual price and at a list’s')).toEqual([
      'Harpoon: 20 at Wreckers.cat: Wreckers’ arms › Harpoon; 30 at Tidewrack.gst: Market › Weapons › Harpoon, for Skipper (Wreckers), Deckhand (Wreckers)',
    ]);
  });

  test('plain minimums and maximums become limits, and the rest are listed', () => {
    expect(game.titles('limits')).toEqual([
      'At most two Deckhands (Wreckers)',
      'Exactly one Leader (Wreckers)',
    ]);
    expect(game.row('limits', 'Exactly one Leader (Wreckers)')).toMatchObject({
      fighterCategories: ['LEADER'],
      min: 1,
      max: 1,
      rules: [{ house: game.row('houses', 'Wreckers').key }],
    });
    expect(game.listed('no limit can express')).toContain(
      'Divers.cat: Pearlers › Pearler (max 5 in parent)',
    );
  });

  test('other currencies are listed', () => {
    expect(game.listed('other currencies')).toEqual(['Tidewrack.gst: Harpoon (2 Hands)']);
  });
});

describe('money', () => {
  test('is asked about, among the cost types that anything costs', async () => {
    const { questions, changes, ready } = await readGame(tidewrack(), { skipProblems: true });
    expect(questions).toMatchObject([
      { id: 'money', suggested: 'Shells', options: [{ value: 'Shells' }, { value: 'Hands' }] },
    ]);
    expect({ changes, ready }).toEqual({ changes: [], ready: false });
    expect((await readGame(tidewrack(), { answer: 'money=Hands' })).costs()).toMatchObject({
      Harpoon: 2,
      Net: 0,
    });
  });

  test('is not asked about when the other cost types are zero everywhere', async () => {
    const game = await lookout(x.cost(0, 'renown'));
    expect([game.questions, game.problems]).toEqual([[], []]);
  });

  test.each([
    ['Doubloons', 'no cost type “Doubloons”. It has: Shells, Hands, Renown'],
    ['Renown', 'Nothing in this game costs any Renown'],
  ])('cannot be %s', async (money, words) => {
    expect((await readGame(tidewrack(), { money })).problems).toEqual([
      expect.stringContaining(words),
    ]);
  });
});

describe('prices', () => {
  test('modifiers apply in order, the link’s last', async () => {
    const game = await readGame(
      wreckers(
        x.model('Lookout', 30, x.link('bell', x.modifier('increment', 'shells', 3))),
        x.shared(x.gear('Bell', 1, x.setPrice(10), x.modifier('multiply', 'shells', 2))),
      ),
    );
    expect([game.costs(), game.listOf('Lookout')]).toEqual([{ Bell: 20 }, { Bell: 23 }]);
  });

  test('a condition on who buys is worked out for each fighter type and house', async () => {
    const cheap = x.element(
      'modifierGroup',
      {},
      x.anyOf(x.when('instanceOf', 'divers', 'force'), x.when('instanceOf', 'mate')),
      x.setPrice(4),
    );
    const hire = (name) => x.model(name, 30, x.link('stores'));
    const game = await readGame({
      'a.gst': x.system(x.shared(x.group('Stores', x.gear('Rope', 6, cheap)))),
      'b.cat': x.catalogue('Wreckers', hire('Mate'), hire('Cook')),
      'c.cat': x.catalogue('Divers', hire('Pearler')),
    });
    expect(['Mate', 'Cook', 'Pearler'].map((name) => game.listOf(name).Rope)).toEqual([4, 6, 4]);
    expect(game.omissions).toEqual([]);
  });

  test('a condition on other choices is listed, and not applied', async () => {
    const game = await lookout(
      x.gear('Bell', 5),
      x.gear('Rope', 6, x.setPrice(2, x.when('atLeast', 'bell', 'parent'))),
    );
    expect(game.listOf('Lookout').Rope).toBe(6);
    expect(game.listed('Prices that change with other choices')).toEqual([
      'Wreckers.cat: Lookout › Rope (set 2 depending on Bell)',
    ]);
  });

  test('a price on a heading is listed', async () => {
    const fee = x.setPrice(3, x.when('atLeast', 'bell', 'self'));
    const game = await lookout(
      x.gear('Locker', 0, fee, x.group('Shelf', x.cost(2), x.gear('Bell', 5))),
    );
    expect(game.listed('Prices that change')).toEqual([expect.stringContaining('Locker (set 3')]);
    expect(game.listed('Prices on groups')).toEqual([expect.stringContaining('Shelf (2)')]);
  });

  test('a price for each model is that of one model', async () => {
    const oar = x.gear(
      'Oar',
      0,
      x.modifier('increment', 'shells', 3, x.forEach('model', 'root-entry')),
    );
    const game = await readGame(wreckers(x.unit('Rowers', 0, x.model('Rower', 10, x.min(4)), oar)));
    expect([game.costs('fighterTypes'), game.listOf('Rowers')]).toEqual([
      { 'Rowers (Wreckers)': 10 },
      { Oar: 3 },
    ]);
    expect(game.listed('size of a unit')).toHaveLength(1);
  });

  test('nothing is rounded or made up', async () => {
    const game = await readGame(
      wreckers(
        x.model('Gull', 4.5),
        x.model(
          'Lookout',
          29.5,
          x.gear('Cap', 0.5, x.exactly(1)),
          x.gear('Twine', 1.5),
          x.gear('Cork', 'two'),
          x.gear('Tar', 3, x.modifier('triangular', 'shells', 2)),
        ),
      ),
    );
    expect([game.costs('fighterTypes'), game.listOf('Lookout')]).toEqual([
      { 'Lookout (Wreckers)': 30 },
      {},
    ]);
    expect(game.listed('fractions').join()).toMatch(/Gull \(4.5\).*Twine \(1.5\).*Cork.*Tar/);
  });

  test('one shared part has its own price under each weapon, and for each link to the weapon', async () => {
    const game = await readGame(
      wreckers(
        x.model('Lookout', 30, x.link('knife'), x.link('axe', x.link('strap', x.cost(1)))),
        x.shared(
          x.gear('Gilding', 10),
          x.gear('Strap', 4),
          x.gear('Knife', 2, x.link('gilding')),
          x.gear('Axe', 5, x.link('gilding', x.setPrice(25))),
        ),
      ),
    );
    expect(game.costs('upgrades')).toEqual({
      'Knife: Gilding': 10,
      'Axe: Gilding': 25,
      'Axe: Strap': 4,
    });
    expect(game.costs('equipmentListUpgrades')).toEqual({ 'Axe: Strap for Lookout (Wreckers)': 1 });
  });

  test('two prices that links name are a question, whose answer is kept', async () => {
    const files = (first, second) =>
      wreckers(
        x.model(
          'Lookout',
          30,
          x.group('Port', x.link('bell', x.cost(first))),
          x.group('Starboard', x.link('bell', x.cost(second))),
        ),
        x.shared(x.gear('Bell', 5)),
      );
    const assumed = await readGame(files(8, 6));
    expect(assumed.listOf('Lookout')).toEqual({ Bell: 6 });
    expect(assumed.listed('several prices')).toEqual([
      expect.stringMatching(/6 at .*Starboard.*8 at .*Port/),
    ]);
    const answered = await readGame(files(8, 6), { answer: `${assumed.questions[0].id}=8` });
    expect(answered.listOf('Lookout')).toEqual({ Bell: 8 });
    expect((await readGame(files(8, 6), { book: answered.after })).changes).toEqual([]);
    const newer = await readGame(files(9, 7), { book: answered.after });
    expect(newer.problems).toEqual([
      expect.stringContaining('A stored price depends on the answer'),
    ]);
  });
});

describe('what a fighter comes with', () => {
  test('required gear is a default, and is paid for with the fighter', async () => {
    const game = await lookout(
      x.gear('Kit', 0, x.exactly(1), x.gear('Flare', 3, x.exactly(2)), x.gear('Flag', 4)),
    );
    expect(game.row('fighterTypes', 'Lookout').baseCost).toBe(36);
    expect(game.titles('defaultAssignments')).toEqual(
      Array(2).fill('Lookout (Wreckers) starts with Flare'),
    );
    expect(game.listOf('Lookout')).toEqual({ Flag: 4 });
  });

  test('what replaces a priced default costs the difference', async () => {
    const options = [
      x.gear('Knife', 5),
      x.gear('Cutlass', 12),
      { defaultSelectionEntryId: 'knife' },
    ];
    const game = await lookout(x.group('Blade', x.exactly(1), options));
    expect(game.row('fighterTypes', 'Lookout').baseCost).toBe(35);
    expect(game.titles('defaultAssignments')).toEqual(['Lookout (Wreckers) starts with Knife']);
    expect(game.listOf('Lookout')).toEqual({ Knife: 0, Cutlass: 7 });
    expect(game.titles('limits')).toEqual(['Exactly one from Blade (Wreckers)']);

    const optional = await lookout(x.group('Blade', x.max(1), options));
    expect([optional.titles('defaultAssignments'), optional.listOf('Lookout')]).toEqual([
      [],
      { Knife: 5, Cutlass: 12 },
    ]);
  });

  test('a weapon’s profile on the fighter itself is a default', async () => {
    const game = await lookout(
      x.profile('Fists', 'Melee Weapons', { A: 2 }),
      x.profile('Lookout', 'Unit', { M: 6 }),
    );
    expect(game.row('fighterTypes', 'Lookout').stats).toEqual({ M: '6' });
    expect(game.titles('defaultAssignments')).toEqual(['Lookout (Wreckers) starts with Fists']);
  });

  test('an entry that only brings others is one piece of equipment', async () => {
    const game = await lookout(
      x.gear('Hook and line', 0, x.gear('Hook', 2, x.exactly(1)), x.gear('Line', 3, x.exactly(1))),
    );
    expect(game.listOf('Lookout')).toEqual({ 'Hook and line': 5 });
  });

  test('skills, injuries and rules are abilities', async () => {
    const tree = (name, skill) => x.group(name, x.gear(skill, 0, x.rule(skill, `${skill} well.`)));
    const game = await readGame(
      wreckers(
        x.model(
          'Lookout',
          30,
          x.infoLink('sailors'),
          x.group(
            'Skills',
            x.group('Primary', tree('Rigging', 'Climb')),
            x.group('Secondary', tree('Diving', 'Swim')),
          ),
          x.group('Injuries', x.gear('Peg leg', 0)),
          x.group('Advancements', x.gear('+1 Move', 10)),
          x.gear('Experience', 0),
        ),
        x.shared(
          x.infoGroup('Sailors', x.infoLink('rule-sea-legs'), x.rule('Secret', '', x.HIDDEN)),
          x.rule('Sea legs', 'Never falls.'),
        ),
      ),
    );
    expect(
      [...game.after.abilities].map(({ name, kind, group, cost }) => [name, kind, group, cost]),
    ).toEqual([
      ['Sea legs', 'rule', null, 0],
      ['Climb', 'skill', 'Rigging', 0],
      ['Swim', 'skill', 'Diving', 0],
      ['Peg leg', 'injury', 'Injuries', 0],
      ['+1 Move', 'advancement', 'Advancements', 10],
    ]);
    expect(game.row('fighterTypes', 'Lookout')).toMatchObject({
      abilities: [game.row('abilities', 'Sea legs').key],
      primaryGroups: ['Rigging'],
      secondaryGroups: ['Diving'],
    });
    expect([game.costs(), game.listed('Tallies')]).toEqual([
      {},
      ['Wreckers.cat: Lookout › Experience'],
    ]);
  });
});

describe('units', () => {
  test('a free fighter is not taken for the follower that it may bring', async () => {
    const card = x.profile('Witch', 'Model', { M: 6 });
    const game = await readGame(wreckers(x.unit('Witch', 0, card, x.model('Crab', 10))));
    expect(game.costs('fighterTypes')).toEqual({ 'Witch (Wreckers)': 0 });
    expect(game.listOf('Witch')).toEqual({ Crab: 10 });
  });

  const models = (price) => [
    x.model('Cox', price + 5, x.exactly(1), x.gear('Horn', 2)),
    x.group('Rowers', x.model('Rower', price, x.min(4), x.max(8))),
  ];

  test('one that costs only its models gives a fighter type for each', async () => {
    const game = await readGame(
      wreckers(x.unit('Gig', 0, models(10), x.gear('Sail', 7), x.max(1, 'roster'))),
    );
    expect(game.costs('fighterTypes')).toEqual({
      'Gig: Cox (Wreckers)': 15,
      'Gig: Rower (Wreckers)': 10,
    });
    expect([game.listOf('Gig: Cox'), game.listOf('Gig: Rower')]).toEqual([
      { Horn: 2, Sail: 7 },
      { Sail: 7 },
    ]);
    expect(game.titles('limits')).not.toContainEqual(expect.stringContaining('Gig'));
  });

  test('one whose models are free gives a fighter type for each, too', async () => {
    const game = await readGame(
      wreckers(x.unit('Raft', 0, x.model('Castaway', 0, x.gear('Oar', 2)), x.model('Dog', 0))),
    );
    expect(game.costs('fighterTypes')).toEqual({
      'Raft: Castaway (Wreckers)': 0,
      'Raft: Dog (Wreckers)': 0,
    });
  });

  test('one with a price of its own is hired whole, and buys further models', async () => {
    const game = await readGame(wreckers(x.unit('Gig', 20, models(10))));
    expect(game.costs('fighterTypes')).toEqual({ 'Gig (Wreckers)': 75 });
    expect(game.listOf('Gig')).toEqual({ Rower: 10 });
    expect(game.titles('defaultAssignments')).toHaveLength(5);
  });
});

describe('links between files', () => {
  test('root entries are imported where a link says so, and libraries are not houses', async () => {
    const game = await readGame({
      'a.gst': x.system(x.model('Castaway', 5)),
      'b.cat': x.library(
        'Pilots',
        x.uses('beasts'),
        x.model('Pilot', 50),
        x.model('Clerk', 9, { import: false }),
      ),
      'c.cat': x.library(
        'Beasts',
        x.uses('pilots'),
        x.model('Seal', 20),
        x.shared(x.model('Otter', 12)),
      ),
      'd.cat': x.catalogue('Wreckers', x.uses('pilots')),
      'e.cat': x.catalogue(
        'Divers',
        x.uses('beasts', false),
        x.uses('lost'),
        x.link('otter', x.cost(11)),
        x.link('kraken'),
      ),
    });
    expect(game.costs('fighterTypes')).toEqual({
      'Castaway (Wreckers)': 5,
      'Pilot (Wreckers)': 50,
      'Seal (Wreckers)': 20,
      'Castaway (Divers)': 5,
      'Otter (Divers)': 11,
    });
    expect(game.listed('catalogues that are missing')).toEqual(['e.cat: lost']);
    expect(game.listed('rules that are missing')).toEqual(['e.cat: New EntryLink']);
    expect(game.listed('no fighter type is offered')).toEqual(['b.cat: Clerk (9)']);
  });

  test('an id means what it does in the file that uses it', async () => {
    const house = (name, item, price) =>
      x.catalogue(
        name,
        x.model(`${name}’ boss`, price * 10, { id: 'boss' }, x.link('tool')),
        x.shared(x.gear(item, price, { id: 'tool' })),
      );
    const game = await readGame({
      'a.gst': x.system(),
      'b.cat': house('Wreckers', 'Crowbar', 4),
      'c.cat': house('Divers', 'Mask', 7),
    });
    expect([game.listOf('Wreckers’ boss'), game.listOf('Divers’ boss')]).toEqual([
      { Crowbar: 4 },
      { Mask: 7 },
    ]);
  });

  test('what is hidden is left out, or kept off the list if a choice can reveal it', async () => {
    const game = await lookout(
      x.gear('Bell', 5),
      x.gear('Idol', 50, x.HIDDEN),
      x.gear('Clapper', 1, x.reveal(x.when('atLeast', 'bell', 'parent'))),
    );
    expect([game.costs(), game.listOf('Lookout')]).toEqual([{ Bell: 5, Clapper: 1 }, { Bell: 5 }]);
    expect(game.listed('Hidden entries')).toEqual(['Wreckers.cat: Lookout › Idol (50)']);
    expect(game.listed('Gear that another choice')).toHaveLength(1);
  });

  test('what is hidden for want of another choice is in the catalogue', async () => {
    const game = await lookout(
      x.gear('Bell', 5),
      x.gear('Clapper', 1, x.hide(x.when('lessThan', 'bell', 'parent'))),
    );
    expect([game.costs(), game.listOf('Lookout')]).toEqual([{ Bell: 5, Clapper: 1 }, { Bell: 5 }]);
  });
});

test('a limit is made only where it can never be wrong', async () => {
  const game = await readGame({
    'a.gst': x.system(
      x.category('Officers'),
      x.force('Raid', x.inCategory('officers', x.min(1), x.max(2))),
      x.force('Fleet', x.inCategory('officers', x.min(1), x.max(6))),
      x.shared(x.gear('Knife', 1), x.gear('Compass', 9, x.max(1, 'roster'))),
    ),
    'b.cat': x.catalogue(
      'Wreckers',
      x.model(
        'Mate',
        30,
        x.inCategory('officers'),
        x.max(1, 'roster'),
        x.modifier('increment', 'max', 1, x.forEach('compass', 'roster')),
        x.link('compass'),
        x.group('Belt', x.max(1), x.link('knife')),
        x.group('Boot', x.link('knife')),
      ),
    ),
  });
  expect(game.titles('limits')).toEqual([
    'At least one from Officers (Wreckers)',
    'At most one Compass in a roster (Wreckers)',
  ]);
  expect(game.listed('maximums that change')).toHaveLength(3);
  expect(game.listed('no limit can express')).toEqual(['b.cat: Mate › Belt (max 1 in parent)']);
});
