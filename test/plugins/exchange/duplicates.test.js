import { isOpen } from '../../../plugins/exchange/views.js';
import { nearDuplicates } from '../../../plugins/workbench/health/near-duplicates.js';
import { smallBook } from '../../support/small-rulebook.js';
import { read } from './read.js';

const item = (key, name, category, cost) => ({ key, name, category, cost });
const book = smallBook({
  equipmentCategories: [
    { key: 'guns', name: 'Marsh guns' },
    { key: 'bombs', name: 'Bombs' },
    { key: 'shot', name: 'Shot' },
  ],
  equipment: [
    item('harpoon', 'Harpoon', 'guns', 45),
    item('punt-gun', 'Punt-gun', 'guns', 60),
    { ...item('gaff', 'Gaff', 'guns', 40), status: 'retired', mergedInto: 'harpoon' },
    item('flares', 'Flares', 'bombs', 20),
    item('reek-bomb', 'Reek bomb', 'bombs', 15),
  ],
});

async function readRows(rows, choices) {
  const result = await read(`Category,Name,Cost\n${rows.join('\n')}`, { book, ...choices });
  const told = result.changes.map(({ outcome, title }) => `${outcome} ${title}`);
  return { ...result, told, open: result.questions.filter(isOpen) };
}

test('a name that one item has, in another category or spelling, is that item', async () => {
  const rows = ['Arms,Harpoon,45', 'Arms,Punt guns,60', 'Arms,Sling,5', 'Bombs,Reek,15'];
  const { told, open, questions, after } = await readRows(rows);
  expect(told).toEqual(['new Sling']);
  expect(after.equipment.get('sling').category).toBe('guns');
  expect(nearDuplicates(after)).toEqual([]);
  expect(open).toEqual([]);
  expect(questions.map(({ text }) => text)).toEqual(
    expect.arrayContaining([
      'Are the items under “Arms” those of the same name and price in Marsh guns?',
      'Which item is “Reek” under Bombs?',
      'Which category do new items under “Arms” go into?',
    ]),
  );
});

test('such a guess can be corrected', async () => {
  for (const answer of ['equipment:Harpoon (Toys)=new', 'namesakes:Toys (Marsh guns)=new']) {
    const { told } = await readRows(['Toys,Harpoon,45'], { answer });
    expect(told).toEqual(['new Toys', 'new Harpoon']);
  }
});

test('another spelling at another price is new, with a warning, until the suggestion is accepted', async () => {
  const rows = ['Marsh guns,Harpoons,50'];
  expect(await readRows(rows)).toMatchObject({
    told: ['new Harpoons'],
    warnings: [expect.stringContaining('from 45¢ to 50¢')],
    open: [{ suggested: '[harpoon]' }],
  });
  expect((await readRows(rows, { acceptSuggestions: true })).told).toEqual(['changed Harpoon']);
});

test.each(['Arms,Harpoon,50', 'Shot,Harpoon,50', 'Marsh gun,Harpoon,50'])(
  'it changes no price without an answer: %s',
  async (row) => {
    const asked = await readRows([row]);
    expect(asked).toMatchObject({ told: [], ready: false, open: [{ suggested: '[harpoon]' }] });
    expect(asked.open[0].text).toContain('from 45¢ to 50¢');
    const { told, after } = await readRows([row], { acceptSuggestions: true });
    expect(told).toEqual(['changed Harpoon']);
    expect(after.equipment.get('harpoon')).toMatchObject({ category: 'guns', cost: 50 });
  },
);

test.each([
  [['Shot,Flares,30', 'Bombs,Flares,20']],
  [['Bombs,Flares,20', 'Shot,Flares,20']],
  [['Shot,Reek bombs,15', 'Bombs,Reek,15']],
  [['Marsh guns,Hunt-gun,60', 'Marsh guns,Punt-gun,60']],
])('two rows of one file are two items: %j', async (rows) => {
  const { told, open, ready } = await readRows(rows, { acceptSuggestions: true });
  expect({ told, open, ready }).toEqual({
    told: [expect.stringMatching(/^new/)],
    open: [],
    ready: true,
  });
});

test('of two namesakes in new categories, the one at the stored price is suggested', async () => {
  const rows = ['Loads,Flares,30', 'Thrown,Flares,20'];
  expect((await readRows(rows)).open.map(({ suggested }) => suggested)).toEqual([
    'new',
    '[flares]',
  ]);
  const { told } = await readRows(rows, { acceptSuggestions: true });
  expect(told).toEqual(['new Loads', 'new Flares']);
});

test('a misspelling is suggested only at the stored price, and an answer beats a suggestion', async () => {
  const accepted = { acceptSuggestions: true };
  expect((await readRows(['Marsh guns,Harpon,45'])).told).toEqual(['new Harpon']);
  expect((await readRows(['Marsh guns,Harpon,45'], accepted)).told).toEqual([]);
  expect((await readRows(['Marsh guns,Hunt-gun,5'], accepted)).told).toEqual(['new Hunt-gun']);
  const answer = 'equipment:Harpon (Marsh guns)=new';
  expect((await readRows(['Marsh guns,Harpon,45'], { ...accepted, answer })).told).toEqual([
    'new Harpon',
  ]);
});

test('the same words in another order are asked about', async () => {
  const { open } = await readRows(['Bombs,Bomb (reek),15']);
  expect(open).toMatchObject([{ assumed: 'new', suggested: '[reek-bomb]' }]);
});

test('a part of an item that was only guessed at changes no price either', async () => {
  const rows = ['Arms,Rifle,30', 'Arms,- Slugs,9'];
  const asked = await readRows(rows);
  expect(asked).toMatchObject({ told: [], ready: false, open: [{ suggested: 'same' }] });
  expect((await readRows(rows, { acceptSuggestions: true })).told).toEqual([
    'changed Rifle: Slugs',
  ]);
});

test('the name of a merged duplicate means its survivor, in any category', async () => {
  const { told, questions } = await readRows(['Arms,Gaff,45']);
  expect({ told, questions }).toMatchObject({ told: [], questions: [{ assumed: '[harpoon]' }] });
});

describe('a list that may add what the catalogue lacks', () => {
  const list = { fighterType: 'Brute', addMissing: true };
  const accepted = { ...list, acceptSuggestions: true };
  const answersOf = ({ questions }) => questions.map(({ answer, assumed }) => answer ?? assumed);

  test('leaves the catalogue’s price alone when a name turns out to be a stored item', async () => {
    const result = await readRows(['Bombs,Reek,7'], accepted);
    expect(result.told).toEqual(['new Reek bomb for Brute']);
    expect(result.costs()).toMatchObject({ 'Reek bomb': 15 });
    expect(result.costs('equipmentListItems')).toMatchObject({ 'Reek bomb for Brute': 7 });
    expect(answersOf(result)).toEqual(['[reek-bomb]']);
    expect(result.warnings).toEqual([]);
  });

  test.each([
    ['an item at its usual price', ['Bombs,Reek,15'], list, '[reek-bomb]'],
    ['a misspelt item', ['Marsh guns,Harpon,45'], accepted, '[harpoon]'],
  ])('does not say that it adds %s', async (_, rows, choices, answer) => {
    const result = await readRows(rows, choices);
    expect(result.costs()).toEqual((await readRows(['Bombs,Flares,20'])).costs());
    expect(answersOf(result)).toEqual([answer]);
    expect(result.warnings.join()).not.toContain('is added');
  });

  test('finds a stored item whose name is written exactly', async () => {
    const { told } = await readRows(['Bombs,"exactly ""Reek bomb""",7'], list);
    expect(told).toEqual(['new Reek bomb for Brute']);
  });

  test('adds a like name at another price, and suggests the stored item', async () => {
    const { told, open, warnings } = await readRows(['Bombs,Reek,7'], list);
    expect(told).toEqual(['new Reek', 'new Reek for Brute']);
    expect(open).toMatchObject([{ assumed: 'new', suggested: '[reek-bomb]' }]);
    expect(warnings).toEqual([expect.stringContaining('“Reek” is added to the catalogue')]);
  });
});
