import fc from 'fast-check';
import { planWrites, put, remove } from '../../../plugins/content/index.js';
import { Proposal } from '../../../plugins/releases/drafts/proposal.js';
import { histogramOf } from '../../../plugins/releases/impact/histogram.js';
import { flagsOf } from '../../../plugins/releases/wording/flags.js';
import { playerNotes } from '../../../plugins/releases/wording/player-notes.js';
import { entry, listsBook } from '../../support/shared-lists.js';
import { smallBook } from '../../support/small-rulebook.js';

const pact = (cost) => ({
  key: 'pact',
  name: 'Pact',
  rules: [{ house: 'north' }],
  items: [
    { equipment: 'knife', cost: 5 },
    { equipment: 'rifle', cost },
  ],
});
const listed = (cost) => ({ fighterType: 'scout', equipment: 'rifle', cost });
const book = smallBook({ expansions: [pact(20)], equipmentListItems: [listed(5)] });

const edit = (section, key, fields) => put(section, { ...book[section].get(key), ...fields });
const proposalOf = (...writes) => new Proposal(book, planWrites(book, writes).changes);

test.each([
  [edit('equipment', 'rifle', { cost: 0 }), ['Set to 0¢, from 30¢']],
  [edit('equipment', 'rifle', { cost: 'varies' }), ['“varies” counts as 0¢, from 30¢']],
  [edit('equipment', 'rifle', { cost: -5 }), ['Made negative: -5¢, from 30¢']],
  [edit('equipment', 'rifle', { cost: 149 }), []],
  [edit('equipment', 'rifle', { cost: 150 }), ['Multiplied by 5: 150¢, from 30¢']],
  [edit('equipment', 'curse', { cost: -20 }), []],
  [edit('equipment', 'curse', { cost: -100 }), ['Multiplied by 10: -100¢, from -10¢']],
  [edit('fighterTypes', 'scout', { baseCost: 500 }), ['Multiplied by 10: 500¢, from 50¢']],
  [put('equipmentListItems', listed(null)), ['Multiplied by 6: 30¢, from 5¢']],
  [
    put('houseOverrides', { fighterType: 'scout', house: 'north', cost: 0 }),
    ['Set to 0¢, from 50¢'],
  ],
  [put('houseOverrides', { fighterType: 'scout', house: 'north', cost: null }), []],
  [put('expansions', pact(0)), ['Rifle: Set to 0¢, from 20¢']],
  [put('weaponProfiles', { key: 'standard', equipment: 'rifle', name: '', cost: 0 }), []],
  [edit('accessories', 'scope', { cost: 0, costExpression: 'cost_int / 2' }), []],
  [
    put('fighterTypes', { key: 'box', name: 'Box', category: 'STASH', baseCost: 0, isStash: true }),
    [],
  ],
])(
  'a price is flagged only if it is set to 0, made negative or multiplied by five (%#)',
  (write, flags) => {
    const { names, changes } = proposalOf(write);
    expect(flagsOf(names, changes[0])).toEqual(flags);
  },
);

test('notes for players tell each change in a line, and leave out the curators’ bookkeeping', () => {
  const proposal = proposalOf(
    edit('equipment', 'rifle', { cost: 35, notes: 'Checked twice.' }),
    edit('equipment', 'knife', { page: '12' }),
    edit('equipment', 'arm', { status: 'retired' }),
    edit('equipment', 'rig', { cost: 45, rarity: 'Rare' }),
    put('equipment', { key: 'bow', name: 'Bow', category: 'kit', cost: 25 }),
    remove('accessories', 'scope'),
    put('expansions', pact(25)),
  );
  expect(playerNotes({ name: 'Errata', notes: 'From May.' }, proposal, 'text')).toBe(`Errata

From May.

Equipment

- Arm: withdrawn
- Bow: new, 25¢
- Rifle 30¢ → 35¢
- Rig: cost 50¢ → 45¢; rarity none → Rare

Accessories

- Scope: removed

Expansions

- Pact: Rifle 20¢ → 25¢
`);
});

test('names stay text in Markdown', () => {
  const proposal = proposalOf(put('houses', { key: 'x', name: '<b>*East*\n# [a](b)' }));
  expect(playerNotes({ name: '_Errata_', notes: null }, proposal, 'markdown')).toBe(
    '# \\_Errata\\_\n\n## Houses\n\n- \\<b\\>\\*East\\* \\# \\[a\\](b): new\n',
  );
});

test('a histogram has at most twelve bins, each counting its own range and of one sign', () => {
  const moves = fc.array(fc.integer({ min: -400, max: 400 }), { minLength: 1 });
  const property = fc.property(moves, fc.constantFrom(1, 5, 1000), (steps, unit) => {
    const amounts = steps.map((step) => step * unit);
    const bins = histogramOf(amounts);
    expect(bins.length).toBeLessThanOrEqual(12);
    expect(bins.reduce((sum, { rosters }) => sum + rosters, 0)).toBe(amounts.length);
    for (const { from, to, rosters } of bins) {
      expect(Math.sign(from)).toBe(Math.sign(to));
      expect(amounts.filter((amount) => from <= amount && amount <= to)).toHaveLength(rosters);
    }
  });
  fc.assert(property, { seed: 5 });
});

describe('players’ notes on shared lists', () => {
  const [RIFLE, KNIFE] = [{ equipment: 'rifle' }, { equipment: 'knife' }];
  const live = listsBook({
    equipmentListItems: [listed(5), { fighterType: 'hound', ...KNIFE, cost: 4 }],
    sharedListEntries: [entry('armoury', RIFLE, 20)],
  });
  const linesOf = (...writes) =>
    playerNotes({ name: 'Errata' }, new Proposal(live, planWrites(live, writes).changes), 'text')
      .split('\n')
      .filter((line) => line.startsWith('- '));
  const naming = (type, lists) => put('fighterTypes', { ...live.fighterTypes.get(type), lists });

  test('tell a corrected entry once', () => {
    expect(linesOf(put('sharedListEntries', entry('armoury', RIFLE, 25)))).toEqual([
      '- Rifle on Armoury 20¢ → 25¢',
    ]);
  });

  test('give the inherited price where an own row is removed', () => {
    expect(linesOf(remove('equipmentListItems', 'scout~rifle'))).toEqual([
      '- Rifle for Scout 5¢ → 20¢',
    ]);
  });

  test('tell of a list that a type gains', () => {
    expect(linesOf(naming('hound', ['armoury']))).toEqual(['- Hound: shared lists none → Armoury']);
  });

  test('leave out rows that only move into a list', () => {
    expect(
      linesOf(
        put('sharedLists', { key: 'kennel', name: 'Kennel' }),
        put('sharedListEntries', entry('kennel', KNIFE, 4)),
        naming('hound', ['kennel']),
        remove('equipmentListItems', 'hound~knife'),
      ),
    ).toEqual([]);
  });
});
