import { read } from '../read.js';
import { book, changesOf, idsOf, page, table } from './pages.js';

const items = (...rows) => table('Item|Cost', ...rows);

describe('a part that opens a table', () => {
  test('belongs to the item that its heading names', async () => {
    const files = page('## Guns', items('Sling|5', 'Bow|9'), '### Sling', items('- Stones|2'));
    expect((await read(files)).costs('weaponProfiles')).toEqual({ 'Sling: Stones': 2 });
  });

  test('is asked about under any other heading, and never reaches back over it', async () => {
    const files = page(
      '## Guns',
      items('Sling|5', 'Bow|9'),
      '### Shot',
      items('- Stones|2', '- Lead|3'),
    );
    const asked = await read(files);
    expect(asked.open).toMatchObject([{ id: 'parent:Shot', rows: 2 }]);
    expect(asked.costs('weaponProfiles')).toEqual({});
    const { costs } = await read(files, { answer: 'parent:Shot=Sling' });
    expect(costs('weaponProfiles')).toEqual({ 'Sling: Stones': 2, 'Sling: Lead': 3 });
  });

  test('is guessed to carry on from the table before, if no heading is between', async () => {
    const files = (cost) => page(items('Rifle|30'), 'More:', items(`- Slugs|${cost}`));
    expect((await read(files(8), { book })).warnings).toEqual([
      expect.stringContaining('Assumed: Rifle'),
    ]);
    expect(idsOf((await read(files(9), { book })).open)).toEqual(['parent:after Rifle']);
  });
});

test.each(['├ Slugs', '→ Slugs', '> Slugs'])('“%s” is a part of the item above', async (name) => {
  const result = await read(`Item,Cost\nRifle,30\n${name},3`, { book });
  expect(changesOf(result)).toEqual(['Rifle: Slugs: 3']);
});

test('a table of ammunition under a weapon’s heading holds its profiles', async () => {
  const result = await read(page('## Rifle', table('Ammo|Cost', 'Tracer|3')), { book });
  expect(changesOf(result)).toEqual(['Rifle: Tracer: 3']);
});

describe('a name that holds a weapon and its profile', () => {
  test.each(['Rifle (Slugs)', 'Rifle: Slugs', 'Rifle – Slugs'])(
    '“%s” is asked about before the profile’s price changes',
    async (name) => {
      const sheet = `Item,Cost\n${name},3`;
      expect(await read(sheet, { book })).toMatchObject({
        changes: [],
        open: [{ id: 'fullNames' }],
      });
      const accepted = await read(sheet, { book, acceptSuggestions: true });
      expect(changesOf(accepted)).toEqual(['Rifle: Slugs: 3']);
    },
  );

  test('is an item if that is the answer, or if the weapon has no such profile', async () => {
    const sheet = 'Category,Item,Cost\nKit,Rifle (Slugs),38\nKit,Rifle (Gilded),60';
    expect(changesOf(await read(sheet, { book, answer: 'fullNames=item' }))).toEqual([
      'Rifle (Slugs): 38',
      'Rifle (Gilded): 60',
    ]);
  });
});

describe('a row that starts with a plus', () => {
  const list = page(items('Rifle|25', '+ Gilded|40', 'Knife|10', '+ Paired|18'));
  const onList = { book, fighterType: 'Rower', addMissing: true };

  test('is one question for the whole list', async () => {
    const { open, costs } = await read(list, onList);
    expect(open).toMatchObject([{ id: 'plus:page.md', suggested: 'total', rows: 2 }]);
    expect(costs('weaponProfiles')).toEqual({ 'Rifle: Slugs': 8 });
  });

  test.each([
    ['extra', 'Rifle: Gilded for Rower (North): 40'],
    ['total', 'Rifle: Gilded for Rower (North): 15'],
    ['item', 'Rifle (Gilded) for Rower (North): 40'],
  ])('is priced as answered: %s', async (answer, change) => {
    expect(changesOf(await read(list, { ...onList, answer: `plus:page.md=${answer}` }))).toContain(
      change,
    );
  });

  test('takes off each column’s own price of the item, in a matrix', async () => {
    const matrix = page(table('Item|Pilot|Rower', 'Rifle|20|30', '+ Slugs|26|39'));
    const { costs } = await read(matrix, { book, answer: 'plus:page.md=total' });
    expect(costs('equipmentListItems')).toMatchObject({
      'Rifle: Slugs for Pilot (North)': 6,
      'Rifle: Slugs for Rower (North)': 9,
    });
  });

  test('is asked about in a catalogue whose legend explains it', async () => {
    const files = page(table('Sign|Meaning', '+|A variant'), items('Sling|5', '+ Light|4'));
    expect(idsOf((await read(files)).open)).toEqual(['plus:page.md']);
  });

  test.each(['3', '+40'])('is paid on top if it costs %s', async (cost) => {
    const result = await read(`Item,Cost\nRifle,30\n+ Slugs,${cost}`, { book });
    expect([changesOf(result), result.warnings]).toEqual([[`Rifle: Slugs: ${+cost}`], []]);
  });
});

describe('an indented row', () => {
  const nested = page(items('Gaff|10', '- Barbed|2', '+ Long|+5', '&nbsp;&nbsp;- Barbed|4'));

  test('is a part of the row above it, and not its namesake', async () => {
    expect((await read(nested)).costs('weaponProfiles')).toEqual({
      'Gaff: Barbed': 2,
      'Gaff: Long': 5,
      'Gaff: Barbed (Long)': 4,
    });
  });

  test('needs no dash, unless it is known equipment', async () => {
    const { changes } = await read('Item,Cost\nRifle,30\n    Tracer,3\n    Knife,9', { book });
    expect(changesOf({ changes })).toEqual(['Rifle: Tracer: 3', 'Knife: 9']);
  });

  test('stays an item if that is the answer', async () => {
    const { costs } = await read('Item,Cost\nGaff,10\n   Net,3', {
      answer: 'indent:sheet.csv=nothing',
    });
    expect(costs()).toEqual({ Gaff: 10, Net: 3 });
  });
});

test('the traits on a weapon’s row reach its standard profile', async () => {
  const { after } = await read(
    'Weapon,Category,Range,Str,Traits,Cost\nBow,Bows,24,3,"Silent, Volley",9',
  );
  expect([...after.weaponProfiles]).toMatchObject([
    { name: '', cost: 0, stats: { Range: '24', Str: '3' }, traits: ['Silent', 'Volley'] },
  ]);
});

test.each([
  'Accessory,Cost expression\nGilding,cost_int / 2',
  'Accessory,Cost expression,Cost\nGilding,cost_int / 2,-',
])('the accessory of %j needs no cost', async (sheet) => {
  const { costs, open, problems } = await read(sheet);
  expect([costs('accessories'), open, problems]).toEqual([{ Gilding: 0 }, [], []]);
});
