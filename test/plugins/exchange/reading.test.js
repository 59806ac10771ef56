import { smallBook } from '../../support/small-rulebook.js';
import { read } from './read.js';

const book = smallBook({
  equipmentCategories: [{ key: 'guns', name: 'Guns' }],
  fighterTypes: [
    {
      key: 'boss-north',
      name: 'Boss',
      house: 'north',
      category: 'LEADER',
      baseCost: 100,
      stats: { M: '5', WS: '3' },
    },
    { key: 'boss-south', name: 'Boss', house: 'south', category: 'LEADER', baseCost: 110 },
  ],
  equipment: [
    { key: 'flare', name: 'Flare', category: 'kit', cost: 20, notes: 'Bright' },
    { key: 'flare-gun', name: 'Flare', category: 'guns', cost: 30 },
    { key: 'harpoon', name: 'Harpoon', category: 'guns', cost: 45 },
  ],
  equipmentListItems: [{ fighterType: 'scout', equipment: 'knife', cost: 5 }],
});

describe('a catalogue', () => {
  test('matches by category and name in any case, and changes only the columns that it has', async () => {
    const { after, changes } = await read('category,name,cost\nKIT,flare,25\nguns,FLARE,30', {
      book,
    });
    expect(after.equipment.get('flare')).toEqual({ ...book.equipment.get('flare'), cost: 25 });
    expect(changes).toMatchObject([
      { outcome: 'changed', changes: [{ before: '20¢', after: '25¢' }] },
    ]);
  });

  test('asks about an ambiguous name, and takes the answer', async () => {
    expect((await read('Name,Cost\nFlare,1', { book })).problems).toEqual([
      'sheet.csv, row 2, Name: “Flare” could be Flare (Kit) or Flare (Guns). Which is meant?',
    ]);
    const { after } = await read('Name,Cost\nFlare,1', {
      book,
      answer: 'equipment:Flare=Flare (Guns)',
    });
    expect([after.equipment.get('flare').cost, after.equipment.get('flare-gun').cost]).toEqual([
      20, 1,
    ]);
  });

  test('takes a no-break space for a space, even beside a key', async () => {
    const { after } = await read('Key,Name\nharpoon,Long\u00a0harpoon', { book });
    expect(after.equipment.get('harpoon').name).toBe('Long harpoon');
  });

  test('suggests the existing row for a near miss', async () => {
    const unanswered = await read('Name,Cost\nHarpon,50', { book });
    expect(unanswered.warnings).toEqual([expect.stringContaining('Did you mean Harpoon (Guns)?')]);
    expect((await read('Name,Cost\nHarpono,50', { book })).warnings).toEqual([
      expect.stringContaining('Did you mean Harpoon (Guns)?'),
    ]);
    expect(unanswered.after.equipment.get('harpon').category).toBe('uncategorised');
    const { changes } = await read('Name,Cost\nHarpon,50', {
      book,
      answer: 'equipment:Harpon=[harpoon]',
    });
    expect(changes).toMatchObject([{ outcome: 'changed', title: 'Harpoon' }]);
  });

  test('keeps what is no number as text, and a stored price where the cell is blank', async () => {
    const { costs, warnings } = await read(
      'Name,Cost\nKnife,\nRope,\nOar,-\nRelic,2D6x10\nGilt,25%',
      { book },
    );
    expect(costs()).toMatchObject({ Knife: 15, Rope: '', Oar: '-', Relic: '2D6x10', Gilt: '25%' });
    expect(warnings).toEqual(['sheet.csv, row 2: The cost is blank, so it stays 15¢.']);
  });

  test('gives dash and plus rows to the item above, and never to one before that', async () => {
    const { costs, problems } = await read(
      'Item,Cost\nSling,5\n- Stones,2\n+Paired,8\n+1 sword,9\nBow,6 (7)\n- Barbs,3',
    );
    expect(costs('weaponProfiles')).toEqual({ 'Sling: Stones': 2, 'Sling: Paired': 8 });
    expect(costs()).toEqual({ Sling: 5, '+1 sword': 9 });
    expect(problems[1]).toMatch(
      /row 7: This belongs to the item above, which is not being imported/,
    );
  });

  test('offers a percentage on an accessory as a cost expression', async () => {
    const sheet = 'Category,Name,Cost\nWeapon Accessories,Gilding,25% of weapon';
    const [{ id, options }] = (await read(sheet)).questions;
    const { after } = await read(sheet, { answer: `${id}=${options[0].value}` });
    expect(after.accessories.get('gilding').costExpression).toBe(
      'ceil(cost_int * 25 / 100 / 5) * 5',
    );
    expect(after.equipmentCategories.size).toBe(0);
  });

  test('counts a repeated row once, and refuses one that contradicts it', async () => {
    const { costs, warnings, problems } = await read('Name,Cost\nRope,5\nrope,5\nROPE,6');
    expect(costs()).toEqual({ Rope: 5 });
    expect(warnings).toEqual([
      expect.stringMatching(/row 3: This is the same row as sheet.csv, row 2/),
    ]);
    expect(problems).toEqual([expect.stringMatching(/row 4, Cost: .* with a different cost/)]);
  });

  test('leaves nothing behind of a row with a problem', async () => {
    expect((await read('Category,Name,Cost\nNets,Drag net,5000000')).changes).toEqual([]);
  });

  test('takes corrections of its kind, columns, categories and headings', async () => {
    const german = 'Ding,Wert\nRope,5';
    expect((await read(german)).problems).toEqual([
      expect.stringMatching(/No column names the rows.*Ding, Wert/),
    ]);
    const column = ['Ding=name', 'wert=cost', 'Typo=notes'];
    const corrected = await read(german, { kind: 'accessories', column });
    expect(corrected.costs('accessories')).toEqual({ Rope: 5 });
    expect(corrected.warnings).toEqual(['column: Nothing fits “Typo=notes”, so it was not used.']);

    const choices = { book, category: 'Shooters=Guns', answer: 'heading:Oar=item' };
    const { after } = await read('Name,Cost\nShooters\nOar\nSling,5', choices);
    expect(after.equipment.where('category', 'guns').map(({ key }) => key)).toEqual([
      'flare-gun',
      'harpoon',
      'oar',
      'sling',
    ]);
  });
});

describe('fighter types', () => {
  test('without a cost column change stat lines, and add nothing at 0', async () => {
    const { after, problems } = await read(
      'gang,type,mv,ws,bs,str,tgh\nnorth,boss,6,3,4,,3\neast,juve,5,5,5,3,3',
      { book },
    );
    expect(after.fighterTypes.get('boss-north')).toMatchObject({
      baseCost: 100,
      stats: { M: '6', WS: '3', bs: '4', tgh: '3' },
    });
    expect(problems).toEqual([expect.stringMatching(/row 3: .*no cost is given/)]);
    expect(after.houses.size).toBe(2);
  });

  test('bring default equipment and share a named list', async () => {
    const { costs, after, problems } = await read({
      'fighters.csv': `Gang,Section,Category,Name,M,WS,Rating,Default assignment,Equipment List
Eels,Crew,Leader,Reeve,5",3+,120,"Oilskin, 2x Sling",Eel list
Eels,Crew,Hangers-on,Cook,4",5+,20,-,Eel list`,
      'lists.csv': `Collection,Title,Section,Category,Name,Profile,Credits,Restrictions,ID
Equipment List,Eel list,Ranged,Slings,Sling,Stones,1,Leader only,
Equipment List,Eel list,Gear,Clothes,Oilskin,,7,,
Equipment List,Eel list,Gear,Sights,Bead,,3,,`,
      'equipment.csv': `Assignable,Section,Category,Name,Profile,Cost,TP,ID
Weapon,Ranged,Slings,Sling,,10,C,
Weapon Profile,Ranged,Slings,Sling,Stones,5,R8,
Wargear,Gear,Clothes,Oilskin,,-,E,
Weapon Accessory,Gear,Sights,Bead,,15,R9,`,
    });
    expect(problems).toEqual([]);
    expect(costs()).toEqual({ Sling: 10, Oilskin: '-' });
    expect(after.fighterTypes.get('cook')).toMatchObject({
      category: 'HANGER_ON',
      baseCost: 20,
      stats: { M: '4"' },
    });
    expect([...after.defaultAssignments].map(({ equipment }) => equipment)).toEqual([
      'oilskin',
      'sling',
      'sling',
    ]);
    expect(costs('sharedListEntries')).toEqual({
      'Sling: Stones on Eel list': 1,
      'Oilskin on Eel list': 7,
      'Bead on Eel list': 3,
    });
    expect([...after.fighterTypes].map(({ lists }) => lists)).toEqual([['eel-list'], ['eel-list']]);
    expect(after.equipmentListItems.size).toBe(0);
  });
});

describe('overrides', () => {
  test.each([
    ['Fighter,House,Cost\nScout,South,40', 'houseOverrides', { 'Scout hired by South': 40 }],
    ['Fighter,Accessory,Cost\nScout,Scope,0', 'equipmentListAccessories', { 'Scope for Scout': 0 }],
    [
      'Fighter,Upgrade,Cost\nScout,Elbow,',
      'equipmentListUpgrades',
      { 'Arm: Elbow for Scout': null },
    ],
    [
      'House,Fighter,Item,Cost\nSouth,Boss,Rig,9\n,Scout,Knife,-',
      'equipmentListItems',
      { 'Rig for Boss (South)': 9 },
    ],
  ])('are told by their headers: %j', async (sheet, section, expected) => {
    expect((await read(sheet, { book })).costs(section)).toEqual(expected);
  });

  test('one list applies to several fighter types, and can add what the catalogue lacks', async () => {
    const sheet = 'Item,Cost\nRifle,25\n- Slugs,4\nScope,20\nOar,3';
    const choices = { book, fighterType: ['Brute', 'Boss'], house: 'North' };
    expect((await read(sheet, choices)).problems).toEqual([
      'sheet.csv, row 5, Item: There is no equipment “Oar”.',
    ]);
    const { costs } = await read(sheet, { ...choices, addMissing: true });
    expect(costs()).toMatchObject({ Rifle: 30, Oar: 3 });
    expect(costs('equipmentListItems')).toMatchObject({
      'Rifle for Brute': 25,
      'Rifle: Slugs for Boss (North)': 4,
      'Oar for Brute': 3,
    });
    expect(costs('equipmentListAccessories')).toEqual({
      'Scope for Brute': 20,
      'Scope for Boss (North)': 20,
    });
  });

  test('a matrix asks about its columns and its unclear cells, and a dash is off the list', async () => {
    const files = {
      'list.md': `| Item | Leader | Scout |\n|-|-|-|\n| **Eligibility** | ✓ | |\n| Knife | 10 | - |\n| Rifle | ✓ | 65 (50) |`,
    };
    const asked = await read(files, { book });
    expect(asked.questions.filter(({ assumed }) => !assumed).map(({ id }) => id)).toEqual([
      'column:Leader',
      'cost:65 (50)',
    ]);
    const { costs, counts } = await read(files, {
      book,
      answer: ['column:Leader=Chief, Boss (South)', 'cost:65 (50)=65'],
    });
    expect(counts).toMatchObject({ problem: 0, removed: 1 });
    expect(costs('equipmentListItems')).toEqual({
      'Knife for Chief': 10,
      'Knife for Boss (South)': 10,
      'Rifle for Chief': null,
      'Rifle for Boss (South)': null,
      'Rifle for Scout': 65,
    });
  });
});

test('upgrades without positions stand in the order of the sheet', async () => {
  const { after } = await read('Equipment,Upgrade,Cost\nArm,Spine,30\nArm,Skull,40', { book });
  expect(after.upgrades.get('arm-skull').position).toBe(5);
});

test('a row that would close a cycle is a problem of that row alone', async () => {
  const { problems, changes } = await read('Equipment,Comes with\nDrill,Rig\nRifle,Knife', {
    book,
  });
  expect(problems).toEqual([expect.stringMatching(/row 2: This makes a cycle/)]);
  expect(changes).toHaveLength(1);
});
