import { strToU8, zipSync } from 'fflate';
import { readGame, tidewrack, wreckers } from './game.js';
import * as x from './xml.js';

const zip = (parts) =>
  zipSync(
    Object.fromEntries(
      Object.entries(parts).map(([path, part]) => [
        path,
        typeof part === 'string' ? strToU8(part) : part,
      ]),
    ),
  );

const eachFile = (change) =>
  Object.fromEntries(Object.entries(tidewrack()).map(([name, xml]) => change(name, xml)));
const zippedFiles = eachFile((name, xml) => [`${name}z`, zip({ [name]: xml })]);

/** Format 2.01 has longer names for some attributes, and a characteristic's value in one. */
const inOldFormat = (xml) =>
  xml
    .replace('"2.03"', '"2.01"')
    .replace(/(<cost name="pts") typeId/g, '$1 costTypeId')
    .replace(/typeId(="type-[^"]*") typeName/g, 'profileTypeId$1 profileTypeName')
    .replace(/typeId(="stat-[^"]*")>([^<]*)</g, 'characteristicTypeId$1 value="$2"><');

test.each([
  ['in another order', Object.fromEntries(Object.entries(tidewrack()).reverse())],
  ['under other names', eachFile((name, xml) => [`${name}.xml`, xml])],
  ['in format 2.01', eachFile((name, xml) => [name, inOldFormat(xml)])],
  ['zipped one by one', zippedFiles],
  ['both zipped and not', { ...tidewrack(), ...zippedFiles }],
  ['in a zip of zipped files', { 'game.bsr': zip({ ...zippedFiles, 'index.bsi': 'PK' }) }],
  [
    'in a zip of the repository',
    {
      'main.zip': zip({
        ...eachFile((name, xml) => [`main/${name}`, xml]),
        'main/README.md': '| Item | Cost |\n|-|-|\n| Net | 99 |',
        'main/.github/broken.cat': '<',
        'main/backups/Wreckers.cat': '<',
        '__MACOSX/main/._Wreckers.cat': '\0',
      }),
    },
  ],
])('the same game %s gives the same rows, and changes nothing', async (_, files) => {
  const first = await readGame(tidewrack(), { money: 'Shells' });
  expect((await readGame(files, { money: 'Shells' })).changed).toEqual(first.changed);
  const again = await readGame(files, { money: 'Shells', book: first.after });
  expect([again.problems, again.changed]).toEqual([[], []]);
});

const ROSTER = '<?xml version="1.0"?>\n<roster id="r" battleScribeVersion="2.03"></roster>';
const JSON_FORM = '{"catalogue": {"battleScribeVersion": "2.03"}}';
const ENTITY = '<!DOCTYPE gameSystem [<!ENTITY name "Tidewrack">]>\n<gameSystem ';

test.each([
  [
    'an older format',
    { 'a.cat': x.catalogue('Old', { battleScribeVersion: '1.15' }) },
    /format 1.15, and only 2.01 to 2.03/,
  ],
  ['a newer format', { 'a.gst': x.system({ battleScribeVersion: '3.00' }) }, /format 3.00/],
  ['a roster', { 'a.ros': ROSTER }, /BattleScribe roster/],
  ['a zipped roster', { 'a.rosz': zip({ 'a.ros': ROSTER }) }, /BattleScribe roster/],
  ['a roster under another name', { 'a.xml': ROSTER }, /BattleScribe roster/],
  ['the JSON form', { 'a.json': JSON_FORM }, /JSON form of BattleScribe/],
  ['the JSON form, zipped', { 'a.zip': zip({ 'a.json': JSON_FORM }) }, /JSON form of BattleScribe/],
  ['a DOCTYPE', { 'a.gst': x.system().replace('<gameSystem ', ENTITY) }, /DOCTYPE/],
  ['a file that is cut short', { 'a.gst': x.system().slice(0, -13) }, /not valid XML/],
  ['other XML', { 'a.cat': '<kitten/>' }, /not a BattleScribe game system or catalogue/],
  ['an empty archive', { 'a.catz': zip({ 'notes.txt': 'Soon' }) }, /holds no .gst or .cat/],
  ['a catalogue alone', { 'a.cat': x.catalogue('Wreckers') }, /without its game system/],
  ['a game system alone', { 'a.gst': x.system() }, /no catalogue of this game/],
  ['two games', { ...wreckers(), 'b.gst': x.system({ id: 'other' }) }, /second game system/],
])('%s is refused by name', async (_, files, words) => {
  await expect(readGame(files)).rejects.toMatchObject({
    status: 422,
    problems: [{ message: expect.stringMatching(words) }],
  });
});

test('of two copies the newer is read, and another game’s catalogue is not', async () => {
  const game = await readGame({
    ...wreckers(x.model('Mate', 30)),
    'z.cat': x.catalogue('Wreckers', { revision: 2 }, x.model('Mate', 35)),
    'stray.cat': x.catalogue('Knights', { gameSystemId: 'other' }, x.model('Squire', 9)),
  });
  expect(game.costs('fighterTypes')).toEqual({ 'Mate (Wreckers)': 35 });
  expect(game.listed('Files that are copies')).toHaveLength(2);
});

test('links that lead in a circle are followed once', async () => {
  const game = await readGame(
    wreckers(
      x.model('Mate', 30, x.link('hold'), x.infoLink('lore')),
      x.shared(
        x.group('Hold', x.link('hold'), x.link('crate')),
        x.gear('Crate', 4, x.link('crate', x.min(1)), x.link('hold')),
        x.infoGroup('Lore', x.infoLink('lore'), x.rule('Old tale', 'It goes on.')),
      ),
    ),
  );
  expect([game.listOf('Mate'), game.titles('abilities')]).toEqual([{ Crate: 4 }, ['Old tale']]);
  expect(game.listed('lead back')).toEqual(
    expect.arrayContaining(['Wreckers.cat: Hold › Hold', 'Wreckers.cat: Crate › Crate']),
  );
});

test.each([
  ['multiply', 30, 2, /100,000 options for one fighter type/],
  ['nest', 150, 1, /100 levels of entries/],
])('links that %s past the limit are refused', async (_, levels, width, words) => {
  const groups = Array.from({ length: levels }, (__, level) =>
    x.group(`G${level}`, Array(width).fill(x.link(`g${level + 1}`))),
  );
  const files = wreckers(x.model('Mate', 30, x.link('g0')), x.shared(groups));
  await expect(readGame(files)).rejects.toMatchObject({
    status: 413,
    message: expect.stringMatching(words),
  });
});

test('names, ids and texts of any length fit their fields', async () => {
  const long = 'Very long '.repeat(1200);
  const game = await readGame(
    wreckers(
      x.model(
        long,
        30,
        { id: '~ ~' },
        x.profile('Mate', 'Model', { M: 5, Story: long }),
        x.gear(long, 2, x.rule('Long', long)),
      ),
    ),
  );
  expect(game.problems).toEqual([]);
  expect([...game.after.fighterTypes]).toMatchObject([
    { stats: { M: '5' }, notes: expect.stringMatching(/^Story: Very/) },
  ]);
});
