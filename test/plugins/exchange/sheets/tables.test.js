import { HIDDEN, xlsxOf } from '../files/grids.js';
import { read } from '../read.js';
import { book, changesOf, idsOf, page, table } from './pages.js';

const categoriesOf = ({ after }, ...keys) => keys.map((key) => after.equipment.get(key).category);
const statsOf = ({ after }) => after.weaponProfiles.where('equipment', 'sling')[0].stats;

describe('finding tables', () => {
  test.each([
    ['with a gap', 'Item,Cost,,Item,Cost\nKnife,1,,Harpoon,3\nRifle,2,,,'],
    ['without one', 'Item,Cost,Item,Cost\nKnife,1,Harpoon,3\nRifle,2,,'],
    ['under their categories', 'Kit,Cost,Guns,Cost\nKnife,1,Harpoon,3\nRifle,2,,'],
    ['of unlike shapes', 'Name,Price,,Weapon,Rarity,Credits\nKnife,1,,Harpoon,,3\nRifle,2,,,,'],
    [
      'over a wider one',
      'Item,Cost,,Item,Cost\nKnife,1,,Rifle,2\n\nPage,Category,Name,Cost\n,Guns,Harpoon,3',
    ],
  ])('reads tables side by side, %s', async (_, sheet) => {
    expect(changesOf(await read(sheet, { book }))).toEqual(['Knife: 1', 'Rifle: 2', 'Harpoon: 3']);
  });

  test('gives each of the tables side by side its own heading and its own parts', async () => {
    const result = await read(
      'Nets,,,Oars,\nItem,Cost,,Item,Cost\nSeine,5,,Sweep,7\n- Floats,1,,- Grip,2',
    );
    expect(categoriesOf(result, 'seine', 'sweep')).toEqual(['nets', 'oars']);
    expect(result.costs('weaponProfiles')).toEqual({ 'Seine: Floats': 1, 'Sweep: Grip': 2 });
  });

  test('reads a first table whose header is only half known', async () => {
    const result = await read('Guns,Cost\nHarpoon,50\nSling,4\n,\nWargear,Cost\nKnife,9', { book });
    expect(changesOf(result)).toEqual(['Sling: 4', 'Harpoon: 50', 'Knife: 9']);
    expect(categoriesOf(result, 'sling')).toEqual(['guns']);
  });

  test('takes an item that is called like a header for an item', async () => {
    const sheet =
      'Kind,Category,Item,Part,Pilot (North)\nEquipment,Kit,Price,,\nEquipment,Kit,Knife,,4';
    const priced = (await read('Category,Name,Cost\nKit,Price,1', { book })).after;
    expect(changesOf(await read(sheet, { book: priced }))).toEqual(['Knife for Pilot (North): 4']);
  });

  test('skips totals, and keeps an item that only sounds like one', async () => {
    const { costs, warnings } = await read(
      'Name,Cost\nNet,5\nOar,7\nSub-total,12\nTotal recall rig,90\nRope,3\nGear total,105\nTOTAL,105',
    );
    expect(costs()).toEqual({ Net: 5, Oar: 7, 'Total recall rig': 90, Rope: 3 });
    expect(warnings).toEqual([
      expect.stringMatching(/rows 4, 7 to 8: A row of totals was skipped/),
    ]);
  });

  test.each([
    ['dice rolls', table('2D6|Group|Outcome', '2|Soaked|Lose a turn.', '3|Lucky|Gain one.')],
    ['figures', table('Front|Side|Cost', '4|3|90')],
    ['effects', table('Name|Outcome', 'Soaked|Lose a turn.')],
  ])('skips a table of %s, and says so', async (_, aside) => {
    const result = await read(page('## Tides', aside, '## Kit', table('Item|Cost', 'Knife|9')), {
      book,
    });
    expect(changesOf(result)).toEqual(['Knife: 9']);
    expect(result.warnings).toEqual([expect.stringMatching(/The table headed .* was skipped/)]);
  });
});

describe('columns', () => {
  test('the one column of text beside a cost holds the names', async () => {
    const fittings = table('Fitting|Effect|Credits', 'Keel|It keeps the boat upright.|12');
    expect(await read(page('## Hulls', fittings))).toMatchObject({
      questions: [],
      changes: [{ title: 'Hulls' }, { title: 'Keel' }],
    });
  });

  test('of several columns of text, the first is guessed', async () => {
    const sheet = 'Maker,Fitting,Cost\nOld Tam,Keel,12';
    expect((await read(sheet)).warnings).toEqual([expect.stringContaining('Assumed: “Maker”')]);
    expect((await read(sheet, { answer: 'names:sheet.csv=Fitting' })).costs()).toEqual({
      Keel: 12,
    });
  });

  test.each(['Market Price', 'Tariff'])(
    'prices under “%s” are asked about, once',
    async (header) => {
      const sheet = `Item,${header}\nKnife,9\nRifle,19`;
      expect(await read(sheet, { book })).toMatchObject({
        changes: [],
        open: [{ id: 'costs:sheet.csv', rows: 2 }],
      });
      const answered = await read(sheet, { book, answer: `costs:sheet.csv=${header}` });
      expect(changesOf(answered)).toEqual(['Knife: 9', 'Rifle: 19']);
    },
  );

  test('of two prices to buy at, neither is suggested', async () => {
    const { open } = await read('Item,Unit price,Total price\nKnife,15,9', {
      book,
      acceptSuggestions: true,
    });
    expect(idsOf(open)).toEqual(['costs:sheet.csv']);
  });

  test.each([
    ['Price (sell),Price (buy)', 'Price (buy)'],
    ['Cost (XP),Cost (credits)', 'Cost (credits)'],
    ['Old price,New price', 'New price'],
    ['Resale value,Shop price', 'Shop price'],
  ])('of “%s”, the price to buy at is suggested', async (headers, suggested) => {
    const sheet = `Item,${headers}\nKnife,4,9`;
    expect(await read(sheet, { book })).toMatchObject({ changes: [], open: [{ suggested }] });
    expect(changesOf(await read(sheet, { book, acceptSuggestions: true }))).toEqual(['Knife: 9']);
  });

  test('a price in experience is never taken for money unasked', async () => {
    const result = await read('Item,Cost (XP)\nKnife,4', { book, acceptSuggestions: true });
    expect([result.changes, idsOf(result.open)]).toEqual([[], ['costs:sheet.csv']]);
  });

  test('a page’s list of names and money needs no header but its category', async () => {
    const result = await read(page(table('Nets| ', 'Seine|5 cr', 'Trawl|9 cr')));
    expect(result.costs()).toEqual({ Seine: 5, Trawl: 9 });
    expect(categoriesOf(result, 'seine')).toEqual(['nets']);
  });

  test('names may stand under a header that means something else', async () => {
    expect((await read('Ammo,Cost\nStones,2')).costs()).toEqual({ Stones: 2 });
  });

  test('an ID that is no key is ignored', async () => {
    const { after } = await read('Name,Cost,ID\nNet,5,Net () (Gear ← Boats)');
    expect(after.equipment.get('net').cost).toBe(5);
  });

  test('another currency is one question', async () => {
    const sheet = 'Item,Cost\nNet,5 dbl\nOar,"1,200 DBL"';
    expect(idsOf((await read(sheet)).open)).toEqual(['unit:dbl']);
    expect((await read(sheet, { answer: 'unit:dbl=yes' })).costs()).toEqual({ Net: 5, Oar: 1200 });
  });

  test('amounts in “k” are likely thousands, and small coins are not suggested at all', async () => {
    const { costs, open } = await read('Item,Cost\nBarge,50k\nRope,3 sp', {
      acceptSuggestions: true,
    });
    expect([costs(), idsOf(open)]).toEqual([{ Barge: 50_000 }, ['unit:sp']]);
  });

  test('letters over tens head a matrix, and no stat line', async () => {
    const { open } = await read('Item,S,D\nKnife,15,20\nRifle,25,30', { book });
    expect(idsOf(open)).toEqual(['column:S', 'column:D']);
  });

  test('a stat line is no price matrix, and its want of costs is one problem', async () => {
    const { problems } = await read(
      'name,rng_short,rng_long,reload,str,ap\nSling,6,12,2,3,-1\nBow,9,18,1,3,-',
    );
    expect(problems).toEqual([expect.stringMatching(/^sheet.csv: There is no cost column/)]);
  });

  test('a matrix keeps a column whose header could be a stat', async () => {
    const { open } = await read('Item,C,D,E\nKnife,1,2,3', { book });
    expect(idsOf(open)).toEqual(['column:C', 'column:D', 'column:E']);
  });
});

describe('stats', () => {
  const LINE = { 'Range S': '6"', 'Range L': '12"', 'Acc S': '+1', 'Acc L': '-', S: '3' };
  const ROW = 'Sling|6"|12"|+1|-|3|5';

  test.each([
    ['one row', page(table('Weapon|Range S|Range L|Acc S|Acc L|S|Cost', ROW))],
    ['groups over the header', page(table(' |Range| |Acc| | | ', 'Weapon|S|L|S|L|S|Cost', ROW))],
    ['a row under the header', `Weapon|Range||Acc||S|Cost\n|S|L|S|L||\n${ROW}`],
  ])('are all kept, under a header of %s', async (_, files) => {
    const result = await read(files);
    expect(statsOf(result)).toEqual(LINE);
    expect(result.costs()).toEqual({ Sling: 5 });
  });

  test('of one name, or of an unknown one among others, are kept too', async () => {
    const result = await read('Weapon,S,L,Reload,S,Cost\nSling,6,12,2,3,5');
    expect(statsOf(result)).toEqual({ S: '6', L: '12', Reload: '2', 'S 2': '3' });
  });

  test('make a part without a cost a free way to fire', async () => {
    const { costs } = await read('Weapon,Str,AP,Cost\nSling,,,5\n- Stones,3,-,\n- Lead,4,-1,2');
    expect(costs('weaponProfiles')).toEqual({ 'Sling: Stones': 0, 'Sling: Lead': 2 });
  });

  test('come from a sheet of profiles, whose names are those of the weapons', async () => {
    const sheet =
      'Category,Name,Profile,Sub-profile,SR,Str\nKit,Rifle,,,8,3\nKit,Rifle,Slugs,,4,5\nKit,Rifle,Flare,high,20,1';
    const { after, problems, warnings } = await read({ 'weapon profiles.csv': sheet }, { book });
    expect(problems).toEqual([]);
    expect(
      after.weaponProfiles
        .where('equipment', 'rifle')
        .map(({ name, cost, stats }) => [name, cost, stats.SR])
        .sort(),
    ).toEqual([
      ['', 0, '8'],
      ['Flare (high)', 0, '20'],
      ['Slugs', 8, '4'],
    ]);
    expect(warnings).toEqual([
      expect.stringContaining('Assumed: Nothing: they come with the weapon'),
    ]);
  });
});

describe('groups', () => {
  test('a heading over each weapon is not its category', async () => {
    const weapon = (name, ...rows) => `### ${name}\n\n${table('Weapon|Cost', ...rows)}`;
    const files = page(
      '# Kit',
      '## Black market',
      weapon('Knife', 'Knife|9'),
      weapon('Rifle', 'Slugs|2'),
      weapon('Gaff', 'Gaff (long)|6'),
    );
    const result = await read(files, { book });
    expect(changesOf(result)).toEqual(['Gaff (long): 6', 'Knife: 9', 'Rifle: Slugs: 2']);
    expect(categoriesOf(result, 'gaff-long')).toEqual(['kit']);
  });

  test('a category may be called like its first item', async () => {
    const result = await read(
      page('# Stores', '## Flares', table('Item|Cost', 'Flares|3', 'Smoke|4')),
    );
    expect(categoriesOf(result, 'flares', 'smoke')).toEqual(['flares', 'flares']);
  });

  test('a hired gun’s blank house is none', async () => {
    const { after } = await read(
      'House,Category,Name,Cost\nNorth,Crew,Swab,9\n,Hired gun,Drifter,40',
      { book },
    );
    expect(after.fighterTypes.get('drifter').house).toBeNull();
  });

  test('a category that is written once holds for its group', async () => {
    const sheet = 'Category,Name,Cost\nNets,Seine,5\n,Trawl,9\nOars,Sweep,7\n,Scull,4';
    expect(categoriesOf(await read(sheet), 'trawl', 'scull')).toEqual(['nets', 'oars']);
    const answered = await read(sheet, { answer: 'blank:sheet.csv/Category=nothing' });
    expect(categoriesOf(answered, 'trawl')).toEqual(['uncategorised']);
  });

  test('a ditto mark stands for the category or the price above it', async () => {
    const result = await read('Category\tName\tCost\nNets\tSeine\t5\n〃\tTrawl\tditto');
    expect(result.costs()).toEqual({ Seine: 5, Trawl: 5 });
    expect(categoriesOf(result, 'trawl')).toEqual(['nets']);
  });

  test('a blank is not carried down where others are written out, or the item is known', async () => {
    const result = await read('Category,Name,Cost\nKit,Seine,5\nKit,Trawl,9\n,Scull,4', { book });
    expect(categoriesOf(result, 'scull')).toEqual(['uncategorised']);
    const errata = await read('Category,Name,Cost\nKit,Knife,9\n,Harpoon,50', { book });
    expect([changesOf(errata), errata.questions]).toEqual([['Knife: 9', 'Harpoon: 50'], []]);
  });

  test('a house that is carried down changes no price unasked', async () => {
    const sheet = 'House,Name,Cost\nNorth,Pilot,100\n,Rower,35';
    expect(idsOf((await read(sheet, { book })).open)).toEqual(['blank:sheet.csv/House']);
    expect(changesOf(await read(sheet, { book, acceptSuggestions: true }))).toEqual([
      'Rower (North): 35',
    ]);
  });

  test('a merged house holds for each of its rows', async () => {
    const rows = [
      ['House', 'Name', 'Cost'],
      ['North', 'Pilot', 90],
      ['', 'Rower', 35],
    ];
    const result = await read({ 'a.xlsx': xlsxOf([{ rows, merged: ['A2:A3'] }]) }, { book });
    expect(changesOf(result)).toEqual(['Pilot (North): 90', 'Rower (North): 35']);
  });

  test('the part of a hidden item does not go to the one before it', async () => {
    const rows = [
      ['Item', 'Cost'],
      ['Sling', 5],
      [HIDDEN, 'Bow', 9],
      ['- Barbs', 2],
    ];
    const { costs, problems } = await read({ 'a.xlsx': xlsxOf([{ rows }]) });
    expect(costs('weaponProfiles')).toEqual({});
    expect(problems).toEqual([expect.stringContaining('which is not being imported')]);
  });
});

describe('fighters', () => {
  test.each([
    ['their stats', { 'a.csv': 'name,move,wounds,pts,rank\nBosun,4,2,80,Champion' }],
    ['their rank', { 'a.csv': 'Type,Name,Cost\nChampion,Bosun,80' }],
    ['their heading', page('## Champions', table('Name|Cost', 'Bosun|80'))],
    [
      'their heading, beside equipment',
      page(
        '## Kit',
        table('Name|Cost', 'Knife|1', 'Rifle|2'),
        '## Champions',
        table('Name|Cost', 'Bosun|80'),
      ),
    ],
    ['their house', { 'a.csv': 'Warband,Type,Name,Cost\nSouth,Champion,Bosun,80' }],
  ])('are told from equipment by %s', async (_, files) => {
    const { after } = await read(files, { book });
    expect(after.fighterTypes.get('bosun')).toMatchObject({ category: 'CHAMPION', baseCost: 80 });
    expect(after.equipment.size).toBe(book.equipment.size);
  });

  test.each([
    ['its stats', 'Name,Fight,Shoot,Will,Health,Cost\nBosun,+2,+1,+3,12,80', { Will: '+3' }],
    ['its word for them', 'Soldier,Cost\nBosun,80', {}],
  ])('of another game are told by %s', async (_, sheet, stats) => {
    const { after } = await read(sheet, { book, answer: 'category:sheet.csv=CREW' });
    expect(after.fighterTypes.get('bosun')).toMatchObject({ baseCost: 80, stats });
  });

  test('that are known by name are asked about before their cost changes', async () => {
    const sheet = 'Name,Cost\nPilot,90\nRower,35';
    expect(await read(sheet, { book })).toMatchObject({
      changes: [],
      open: [{ id: 'kind:sheet.csv' }],
    });
    const answered = await read(sheet, { book, answer: 'kind:sheet.csv=fighterTypes' });
    expect(changesOf(answered)).toEqual(['Pilot (North): 90', 'Rower (North): 35']);
  });

  test('keep their category beside a type that is none', async () => {
    const { after } = await read('House,Name,Type,Cost\nNorth,Rower,Infantry,35', { book });
    expect(after.fighterTypes.get('rower')).toMatchObject({ category: 'GANGER', baseCost: 35 });
  });

  test('without a category are one question, and one of them can be answered apart', async () => {
    const sheet = 'House,Name,Cost\nSouth,Bosun,80\nSouth,Cook,20\nSouth,Swab,10';
    expect((await read(sheet, { book })).open).toMatchObject([
      { id: 'category:sheet.csv', rows: 3 },
    ]);
    const { after } = await read(sheet, {
      book,
      answer: ['category:sheet.csv=CREW', 'category:Bosun=LEADER'],
    });
    expect(['bosun', 'swab'].map((key) => after.fighterTypes.get(key).category)).toEqual([
      'LEADER',
      'CREW',
    ]);
  });
});
