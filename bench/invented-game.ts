import { seededRandom } from './random.js';

const HOUSES = 7;
const RANKS = ['Leader', 'Champion', 'Ganger', 'Juve'];
const [SHELVES, ON_A_SHELF, FITTINGS, TREES, IN_A_TREE] = [12, 16, 6, 9, 8];
const STATS = ['M', 'WS', 'BS', 'S', 'T', 'W', 'I', 'A', 'Ld', 'Cl', 'Wil', 'Int'];

/** The editor of format 2.01 writes every list, empty or not. They are most of a file's bytes. */
const LISTS =
  'profiles rules infoLinks modifiers constraints categoryLinks selectionEntries selectionEntryGroups entryLinks costs'.split(
    ' ',
  );

const range = (length: number) => Array.from({ length }, (_, index) => index);

function element(tag: string, attributes: Record<string, string | number>, inner = ''): string {
  const written = Object.entries(attributes).map(([name, value]) => ` ${name}="${value}"`);
  return `\n            <${tag}${written.join('')}>${inner}</${tag}>`;
}

const listsOf = (lists: Partial<Record<string, string[]>>) =>
  [...new Set([...LISTS, ...Object.keys(lists)])]
    .map((list) => element(list, {}, lists[list]?.join('')))
    .join('');

type Lists = Parameters<typeof listsOf>[0];

const cost = (value: number, costTypeId = 'scrip') =>
  element('cost', { name: 'pts', costTypeId, value });
const entry = (id: string, name: string, lists: Lists, type = 'upgrade') =>
  element(
    'selectionEntry',
    { id, name, hidden: 'false', collective: 'false', type },
    listsOf(lists),
  );
const group = (id: string, name: string, lists: Lists) =>
  element('selectionEntryGroup', { id, name }, listsOf(lists));
const link = (targetId: string, lists: Lists = {}) =>
  element('entryLink', { id: `to-${targetId}`, name: 'New EntryLink', targetId }, listsOf(lists));
const bound = (type: string, value: number) =>
  element('constraint', { id: type, type, value, field: 'selections', scope: 'parent' });
const ONE = [bound('min', 1), bound('max', 1)];

function profile(id: string, profileTypeName: string, stats: readonly string[]): string {
  const characteristics = stats.map((name, index) =>
    element('characteristic', { name, characteristicTypeId: name, value: `${(index % 5) + 2}+` }),
  );
  return element('profile', { id, name: id, profileTypeName }, listsOf({ characteristics }));
}

function system(): string {
  const random = seededRandom(1);
  const isJuve = element('condition', { type: 'instanceOf', scope: 'ancestor', childId: 'Juve' });
  const noJuves = element(
    'modifier',
    { type: 'set', field: 'hidden', value: 'true' },
    element('conditions', {}, isJuve),
  );
  const weapons = range(SHELVES * ON_A_SHELF).map((index) =>
    entry(`weapon-${index}`, `Weapon ${index}`, {
      profiles: [profile(`stats-${index}`, 'Weapon', STATS.slice(0, 9))],
      entryLinks: index % 3 === 0 ? [link('fittings')] : [],
      costs: [cost(5 * random.between(2, 40)), cost(1, 'slots')],
    }),
  );
  const fittings = range(FITTINGS).map((index) =>
    entry(`fitting-${index}`, `Fitting ${index}`, { costs: [cost(20 + index)] }),
  );
  const skills = range(TREES * IN_A_TREE).map((index) =>
    entry(`skill-${index}`, `Skill ${index}`, {
      profiles: [profile(`text-${index}`, 'Skill', ['Text'])],
    }),
  );
  const groupsOf = (count: number, size: number, name: string, member: string) =>
    range(count).map((index) =>
      group(`${member}s-${index}`, `${name} ${index}`, {
        entryLinks: range(size).map((at) => link(`${member}-${index * size + at}`)),
      }),
    );
  const shelves = range(SHELVES).map((index) =>
    link(`weapons-${index}`, { modifiers: index % 4 === 3 ? [noJuves] : [] }),
  );
  const leader = element('categoryLink', { targetId: 'Leader' }, listsOf({ constraints: ONE }));
  return element(
    'gameSystem',
    { id: 'slagtown', name: 'Slagtown', battleScribeVersion: '2.01' },
    listsOf({
      costTypes: [
        element('costType', { id: 'scrip', name: 'Scrip' }),
        element('costType', { id: 'slots', name: 'Slots' }),
      ],
      categoryEntries: RANKS.map((name) => element('categoryEntry', { id: name, name })),
      forceEntries: [
        element('forceEntry', { id: 'gang', name: 'Gang' }, listsOf({ categoryLinks: [leader] })),
      ],
      sharedSelectionEntries: [...weapons, ...fittings, ...skills],
      sharedSelectionEntryGroups: [
        ...groupsOf(SHELVES, ON_A_SHELF, 'Weapons', 'weapon'),
        ...groupsOf(TREES, IN_A_TREE, 'Skills', 'skill'),
        group('fittings', 'Fittings', {
          entryLinks: range(FITTINGS).map((index) => link(`fitting-${index}`)),
        }),
        group('market', 'Market', { entryLinks: shelves }),
      ],
    }),
  );
}

function catalogue(house: number): string {
  const random = seededRandom(house + 2);
  const priced = () => [
    element('modifier', { type: 'set', field: 'scrip', value: 5 * random.between(1, 30) }),
  ];
  const armoury = range(60).map((index) =>
    link(`weapon-${index * 3 + (house % 3)}`, { modifiers: priced() }),
  );
  const wrapper = (id: string, targets: string[]) =>
    entry(id, id, { constraints: ONE, entryLinks: targets.map((target) => link(target)) });
  const fighters = range(house < 2 ? 5 : 4).map((index) => {
    const rank = RANKS[index] ?? 'Champion';
    const lists = {
      profiles: [profile(`card-${index}`, 'Model', STATS)],
      categoryLinks: [element('categoryLink', { targetId: rank, primary: 'true' })],
      selectionEntries: [
        wrapper(
          `Character ${index}`,
          range(TREES).map((tree) => `skills-${tree}`),
        ),
        wrapper(`Weapons ${index}`, ['armoury', 'market']),
      ],
      costs: [cost(120 - 20 * index)],
    };
    return entry(`fighter-${index}`, `${rank} ${index}`, lists, 'model');
  });
  return element(
    'catalogue',
    {
      id: `house-${house}`,
      name: `House ${house}`,
      battleScribeVersion: '2.01',
      gameSystemId: 'slagtown',
    },
    listsOf({
      entryLinks: range(fighters.length).map((index) => link(`fighter-${index}`)),
      sharedSelectionEntries: fighters,
      sharedSelectionEntryGroups: [group('armoury', 'Armoury', { entryLinks: armoury })],
    }),
  );
}

/** A skirmish game in BattleScribe's format: 7 houses and 30 fighter types around one large market. */
export function inventedGame(): Map<string, Uint8Array> {
  const catalogues = range(HOUSES).map(
    (house) => [`House ${house}.cat`, catalogue(house)] as const,
  );
  const files = [['Slagtown.gst', system()] as const, ...catalogues];
  return new Map(files.map(([name, xml]) => [name, Buffer.from(xml)]));
}
