import { fileURLToPath } from 'node:url';
import { readSourceFiles } from '../../../cli/source-files.js';
import { overlay, put } from '../../../plugins/content/index.js';
import { read } from './read.js';

const { files: found } = await readSourceFiles([
  fileURLToPath(new URL('fixtures/yaml', import.meta.url)),
]);
const files = Object.fromEntries(found.map(({ name, bytes }) => [name, bytes]));

test('a folder in Gyrinx’s layout gives houses, equipment, fighter types, defaults and lists', async () => {
  const { after, costs, problems } = await read(files);
  expect(problems).toEqual([]);
  expect(after.houses.size).toBe(2);
  expect(costs()).toEqual({
    'Eel Knife': 15,
    'Tide Glaive': 60,
    'Clockwork Gull': 90,
    'Clockwork gull': 95,
  });
  expect(after.equipment.get('tide-glaive').slots).toBe(2);
  expect(costs('fighterTypes')).toEqual({ Reeve: 30, 'Reeve (Saltmarch (Old))': 120 });
  const [reeve] = after.fighterTypes.where('house', 'saltmarch-old');
  expect(JSON.stringify(reeve.stats)).toBe('{"M":"4","WS":"3","A":"2","Ld":"5"}');
  expect(
    [...after.defaultAssignments].map(({ equipment }) => after.equipment.get(equipment).cost),
  ).toEqual([15, 15, 95]);
  expect(costs('equipmentListItems')).toEqual({ 'Tide Glaive for Reeve (Saltmarch (Old))': null });
});

test('it gives skills, powers and injuries, and the skills that a type starts with', async () => {
  const { after } = await read(files);
  expect([...after.abilities].map(({ key, kind, group }) => [key, kind, group])).toEqual([
    ['eel-bite', 'injury', null],
    ['pickpocket', 'skill', 'Cunning'],
    ['pickpocket-fog-powers', 'power', 'Fog - Powers'],
  ]);
  expect(after.fighterTypes.where('house', null)[0].abilities).toEqual(['pickpocket']);
});

test('a skill that only fighters name is added once, in the tree that its category stands for', async () => {
  const fighter = (type, category) =>
    `  - { type: ${type}, category: Juve, cost: 5, skills: [{ name: Wade, category: ${category} }] }`;
  const yaml = ['fighter:', fighter('Eel', 'Fen'), fighter('Gull', 'Fen - Non-Fighter')].join('\n');
  const { after, problems, warnings } = await read({ 'fighters.yaml': yaml });
  expect([problems, warnings]).toEqual([[], []]);
  expect([...after.abilities]).toMatchObject([{ key: 'wade', kind: 'skill', group: 'Fen' }]);
  expect([...after.fighterTypes].map(({ abilities }) => abilities)).toEqual([['wade'], ['wade']]);
});

test('what is skipped or repeated is noted', async () => {
  expect((await read(files)).warnings).toEqual([
    expect.stringContaining('“maker” of equipment was skipped'),
    expect.stringMatching(/fighter\[1\]: This is the same row as .*fighter\[0\]/),
  ]);
});

test('a second import changes nothing, not even a list price that was set since', async () => {
  const { after } = await read(files);
  const [listed] = after.equipmentListItems;
  const book = overlay(after, [put('equipmentListItems', { ...listed, cost: 40 })]);
  expect((await read(files, { book })).changes).toEqual([]);
});

test('a faulty entry is named by its file and its place', async () => {
  const yaml = 'fighter:\n  - cost: 5\n  - { type: No, category: Juve, cost: -5 }\nhouse: Eels';
  expect((await read({ 'bad.yaml': yaml })).problems).toEqual([
    'bad.yaml, fighter[0].type: This is required.',
    'bad.yaml, house: This must be a list.',
    'bad.yaml, fighter[1], cost: This cost cannot be negative.',
  ]);
});
