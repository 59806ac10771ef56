import { read } from '../read.js';
import { book, changesOf, idsOf, page, table } from './pages.js';

const prices = table('Item|Cost', 'Knife|5', 'Rifle|20');

describe('whose prices these are', () => {
  test.each([
    [
      'its title',
      page('# Smugglers’ equipment list', '## Kit', prices),
      'Smugglers’ equipment list',
    ],
    ['a house as a heading', page('## North', '### Kit', prices), 'North'],
    ['a house as a heading row', 'Item,Cost\nNorth,\nKnife,5\nRifle,20', 'North'],
    ['a house column', 'Item,House,Cost\nKnife,North,5\nRifle,North,20', 'North'],
    ['known items beside a house', 'House,Name,Cost\nNorth,Knife,5\n,Rifle,20', 'North'],
    ['a house among other words', page('## House North armoury', prices), 'House North armoury'],
    ['the header of its costs', 'Item,Cost (North)\nKnife,5\nRifle,20', 'North'],
    ['its file’s name', { 'north-list.md': prices }, 'north list'],
  ])('is asked of a table that %s marks as a list', async (_, files, name) => {
    // No suggestion may overwrite the catalogue.
    expect(await read(files, { book, acceptSuggestions: true })).toMatchObject({
      changes: [],
      open: [{ id: `list:${name}`, rows: 2 }],
    });
    expect(changesOf(await read(files, { book, answer: `list:${name}=Rower` }))).toEqual([
      'Knife for Rower (North): 5',
      'Rifle for Rower (North): 20',
    ]);
  });

  test('is asked beside a matrix even of new items', async () => {
    const files = page(
      '# North equipment list',
      table('Item|Pilot|Rower', 'Knife|4|4'),
      '## Boats',
      table('Item|Cost', 'Keel|9'),
    );
    const { open, after } = await read(files, { book });
    expect([idsOf(open), after.equipment.get('keel')]).toEqual([
      ['list:North equipment list'],
      undefined,
    ]);
  });

  test.each([
    ['house', ['Knife for Pilot (North): 5', 'Knife for Rower (North): 5', 'Rifle: 25']],
    ['shared', ['North', 'Knife on North: 5', 'Rifle: 25']],
    ['catalogue', ['Knife: 5', 'Rifle: 25']],
  ])(
    'takes the answer “%s”, and leaves a row without a house to the catalogue',
    async (answer, changes) => {
      const result = await read('Item,House,Cost\nRifle,,25\nKnife,North,5', {
        book,
        answer: `list:North=${answer}`,
      });
      expect(changesOf(result).sort()).toEqual(changes.toSorted());
    },
  );

  test('may be a whole house’s, in a matrix', async () => {
    const sheet = 'Item,North,Scout\nKnife,5,7';
    expect((await read(sheet, { book })).open).toMatchObject([
      { id: 'column:North', suggested: 'house' },
    ]);
    expect(changesOf(await read(sheet, { book, acceptSuggestions: true }))).toEqual([
      'Knife for Pilot (North): 5',
      'Knife for Rower (North): 5',
      'Knife for Scout: 7',
    ]);
  });

  test('is a shown guess where no price changes', async () => {
    const { costs, warnings } = await read(page('# Smugglers’ equipment list', prices));
    expect(costs()).toEqual({ Knife: 5, Rifle: 20 });
    expect(warnings).toEqual([expect.stringContaining('Assumed: The catalogue’s, for everyone')]);
  });

  test.each([
    { 'errata.csv': 'Name,Cost\nKnife,5\nRifle,20' },
    { 'equipment list.csv': 'Price list\nName,Cost\nKnife,5\nRifle,20' },
    { 'errata.csv': 'Item,Faction,Cost\nKnife,Any,5\nRifle,-,20' },
    { 'errata.csv': 'Name,Item,Cost\nKnife,Blade,5\nRifle,Gun,20' },
    page('# Master equipment list', '## Kit', prices),
  ])('is never asked of plain errata: %j', async (files) => {
    const result = await read(files, { book });
    expect([changesOf(result), result.questions, result.warnings]).toEqual([
      ['Knife: 5', 'Rifle: 20'],
      [],
      [],
    ]);
  });
});

describe('a named list', () => {
  const list = 'Title,Name,Profile,Credits\n"Nets, hooks",Knife,,5\n"Nets, hooks",Rifle,Slugs,2';
  const fighters = 'House,Fighter,Base cost,Equipment list\nNorth,Rower,30,"Nets, hooks"';
  const ENTRIES = { 'Knife on Nets, hooks': 5, 'Rifle: Slugs on Nets, hooks': 2 };
  const listsOf = ({ after }) => after.fighterTypes.get('rower').lists;

  test('is stored once, with its fighter types’ sheet or after it', async () => {
    const together = await read({ 'a.csv': fighters, 'b.csv': list }, { book });
    expect([together.costs('sharedListEntries'), listsOf(together)]).toEqual([
      ENTRIES,
      ['nets-hooks'],
    ]);
    expect(together.warnings).toEqual([]);

    const later = await read(fighters, { book: (await read(list, { book })).after });
    expect([changesOf(later), listsOf(later)]).toEqual([['Rower (North)'], ['nets-hooks']]);
    expect(
      (await read({ 'a.csv': fighters, 'b.csv': list }, { book: later.after })).changes,
    ).toEqual([]);
  });

  test('is added empty when a fighter type names it first', async () => {
    const { after, warnings } = await read(
      'House,Fighter,Base cost,Equipment list\nNorth,Rower,30,Oars',
      { book },
    );
    expect(warnings).toEqual([expect.stringContaining('“Oars” is new, and stays empty')]);
    expect(await read('Title,Name,Credits\nOars,Knife,5', { book: after })).toMatchObject({
      changes: [{ title: 'Knife on Oars' }],
      warnings: [],
    });
  });

  test.each([{ fighterType: 'Rower' }, { answer: 'list:Nets, hooks=Rower' }])(
    'goes to those chosen: %j',
    async (choice) => {
      expect(listsOf(await read(list, { book, ...choice }))).toEqual(['nets-hooks']);
    },
  );

  test('loses an entry to a dash', async () => {
    const { after } = await read(list, { book });
    const { costs } = await read('Title,Name,Credits\n"Nets, hooks",Knife,-', { book: after });
    expect(costs('sharedListEntries')).toEqual({ 'Rifle: Slugs on Nets, hooks': 2 });
  });

  test('warns that nobody has it, or that their own prices beat it', async () => {
    expect((await read(list, { book })).warnings).toEqual([
      expect.stringContaining('Assumed: None yet'),
    ]);
    const { after } = await read('Fighter,Item,Cost\nRower,Knife,7', { book });
    expect((await read(list, { book: after, fighterType: 'Rower' })).warnings).toEqual([
      expect.stringContaining('have 1 price of their own'),
    ]);
  });

  test('may be all that prices a profile or an accessory', async () => {
    const sheet =
      'Assignable,Name,Profile,Cost\nWeapon Profile,Rifle,Tracer,-\nWeapon Accessory,Sling,,-';
    const result = await read(sheet, { book });
    expect(changesOf(result)).toEqual(['Rifle: Tracer: 0', 'Sling: 0']);
    expect(result.warnings).toEqual([expect.stringContaining('Only equipment lists price')]);
    expect(idsOf((await read(sheet.replace('Tracer', 'Slugs'), { book })).open)).toEqual([
      'cost:-',
    ]);
  });
});
