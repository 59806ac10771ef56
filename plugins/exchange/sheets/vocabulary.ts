import { fold, SetupError } from '../../../server/index.js';
import type { Field, Section, SectionName, Sections } from '../../content/index.js';
import type { SheetKind } from './batch.js';
import { cleanName } from './names.js';

/** What a column can mean, and the headers that say so, the surest first. */
export interface ColumnMeaning {
  readonly role: string;
  readonly label: string;
  readonly words: readonly string[];
}

/** A header as it is compared: `Base_Cost (¢):` gives `basecost`. */
export function wordOf(header: string): string {
  const name = cleanName(header.slice(0, 200)).replace(/(?<=.)[([][^()[\]]*[)\]]/g, '');
  return fold(name).replace(/[^\p{L}\p{N}]/gu, '');
}

const words = (list: string) => list.split(', ').map(wordOf);

export const COST_WORDS = words(
  'cost, base cost, price, credits, creds, credit cost, cost in credits, points, pts, rating',
);

export const isCostWord = (header: string) => COST_WORDS.includes(wordOf(header));

/** `Trading Post Cost` is likely to be the cost, but `Repair cost` is headed in the same way. */
export const mentionsCost = (header: string) =>
  /(^|[^a-z])(costs?|prices?|credits?|creds|cr|points|pts|value|gold|gc|gp)([^a-z]|$)|[¢$€£]/i.test(
    header,
  );

/** `Sell price` and `Cost (XP)` are prices, but not what a thing costs to buy now. */
export const isOtherPrice = (header: string) =>
  /(^|[^a-z])(old|previous|was|sell|selling|sale|resale|repair|upkeep|change|xp|exp|experience)([^a-z]|$)/i.test(
    header,
  );

/** "Saltmarch" of `Cost (Saltmarch)`. */
export const bracketedIn = (header = '') =>
  /.[([]([^()[\]]+)[)\]]/.exec(header.slice(0, 200))?.[1]?.trim();

export const isDiceHeader = (header: string) =>
  /^(\d?d\d+(roll|result)?|roll|dice|die)$/.test(wordOf(header));

/** Headings over fighters that name neither their house nor their category. */
export const ANY_FIGHTERS = /^(fighters|warriors|heroes|henchmen)$/i;

/** What other games call a fighter. Such a word may mean something else, so it is only a sign. */
export const FIGHTER_WORDS = words(
  'unit, unit name, unit type, soldier, soldier type, warrior, hero, henchman, operative, player, position, troop, character',
);

/** The headers of a column of items or fighters. */
export const NAME_WORDS = words(
  'name, item, equipment, weapon, weapons, wargear, gear, item name, weapon name, equipment name, fighter, fighter type, fighter name, model',
);

const NOUNS: Partial<Record<SectionName, string>> = {
  houses: 'gang, faction, warband',
  equipmentCategories: 'category, section, group, type',
  fighterTypes: 'fighter, fighter name, model',
  equipment: 'item, weapon, wargear, gear, item name, weapon name, equipment name, weapons',
  weaponProfiles: 'profile, profile name, part',
  accessories: 'weapon accessory',
};

const SYNONYMS: Partial<Record<string, string>> = {
  rarity: 'tp, availability, rarity rating, al',
  traits: 'special rules',
  source: 'book, source book',
  page: 'pg',
  notes: 'note, restrictions',
  position: 'rung, level, order',
  costExpression: 'expression',
};

/** The usual stats in their usual order, each with its other spellings. */
export const FIGHTER_STATS = [
  'M, mv, move, movement',
  'WS, weapon skill',
  'BS, ballistic skill',
  'S, str, strength',
  'T, tgh, toughness',
  'W, wnd, wounds',
  'I, ini, initiative',
  'A, att, attacks',
  'Ld, leadership',
  'Cl, cool',
  'Wil, wp, willpower',
  'Int, intelligence',
].map((list) => ({ name: list.split(',')[0] ?? '', words: words(list) }));

/** Other games' stats. Gear has some of them too, so one of these does not make a fighter. */
export const OTHER_STAT_WORDS = words(
  'fight, shoot, armour, armor, will, health, save, sv, defence, defense, ma, st, ag, pa, av, apl, ga, df, oc, hp, hull, handling',
);

export const WEAPON_STAT_WORDS = words(
  'rng, rng s, rng l, range, short range, long range, sr, lr, acc, acc s, acc l, accuracy, s, str, strength, ap, d, dmg, damage, l, am, ammo',
);

/** The headers that name a section's rows. */
export function nounsOf({ name, label }: Pick<Section, 'name' | 'label'>): string[] {
  const more = NOUNS[name];
  return [wordOf(label), ...(more ? words(more) : [])];
}

/** The words for each choice of a section's `sheets.kind`. */
export function kindWordsOf({ fields, sheets }: Section) {
  const choices = Object.entries(fields[sheets?.kind ?? '']?.choices ?? {});
  return choices.flatMap(([kind, label]) =>
    [kind, label].map((text) => ({ kind, word: wordOf(text) })),
  );
}

function habitualWords(section: Section, name: string): string[] {
  const kinds = name === 'name' ? kindWordsOf(section).map(({ word }) => word) : [];
  return [...(section.sheets?.headers?.[name] ?? []).map(wordOf), ...kinds];
}

function fieldWords(
  sections: Sections,
  section: Section,
  name: string,
  { kind, label, target }: Field,
): string[] {
  const own = [wordOf(label), wordOf(name)];
  // An added field must not take a column from a built-in one that has the same synonym.
  // Named after its section, it is known by its label: a bare "Abilities" column is often prose.
  if (section.addedFields.includes(name)) return name === target ? [wordOf(label)] : own;
  if (kind === 'cost' || kind === 'costText') return [...own, ...COST_WORDS];
  if (kind === 'category') return [...own, ...words('rank, role, section')];
  // A column of items names the rows of their own sheet, and not what they were merged into.
  if (kind === 'reference' && target && target !== section.name)
    return [...own, ...nounsOf(sections.get(target))];
  if (name === 'name') return [...own, ...nounsOf(section)];
  return [...own, ...(SYNONYMS[name] ? words(SYNONYMS[name]) : [])];
}

const extra = (role: string, label: string, more: string): ColumnMeaning => ({
  role,
  label,
  words: [wordOf(label), ...words(more)],
});

const KEY = extra('key', 'Key', 'id');
const ASSIGNABLE = extra('assignable', 'Kind', 'assignable');
const PROFILE = extra('weaponProfile', 'Profile', 'weapon profile, part');
const CATEGORY = extra('category', 'Category', 'equipment category, section, group, type');
const HOUSE = extra('house', 'House', 'gang, faction, warband');
const LIST_OWNER = { ...HOUSE, role: 'listOwner', label: 'The house whose price it is' };
const SUB_PROFILE = extra('subProfile', 'Sub-profile', 'firing mode');
/** For the rows whose stats stand in another order than the sheet's columns. */
export const STAT_ORDER = extra('statOrder', 'Order of stats', 'stat order');
const ITEM = {
  role: 'equipment',
  label: 'Equipment',
  words: [...nounsOf({ name: 'equipment', label: 'Equipment' }), 'name'],
};

/** Columns that are not fields of the section, but identify the row or add further rows. */
const EXTRAS: Partial<Record<SheetKind, ColumnMeaning[]>> = {
  equipment: [ASSIGNABLE, PROFILE, SUB_PROFILE, LIST_OWNER],
  fighterTypes: [
    extra('defaults', 'Default equipment', 'default assignment, default assignments, equipment'),
    extra('list', 'Equipment list', 'list'),
    STAT_ORDER,
  ],
  weaponProfiles: [CATEGORY, SUB_PROFILE, STAT_ORDER],
  accessories: [extra('name', 'Name', 'item'), LIST_OWNER],
  upgrades: [CATEGORY],
  houseOverrides: [extra('fighterType', 'Fighter type', 'name')],
  equipmentListItems: [
    ITEM,
    ASSIGNABLE,
    CATEGORY,
    HOUSE,
    extra('list', 'List name', 'title, equipment list, list'),
    extra('collection', 'Collection', 'collection'),
  ],
  equipmentListAccessories: [extra('accessory', 'Accessory', 'name, item'), HOUSE],
  equipmentListUpgrades: [extra('upgrade', 'Upgrade', 'name'), ITEM, HOUSE],
  defaultAssignments: [ITEM, CATEGORY, HOUSE, extra('quantity', 'Quantity', 'qty')],
  priceMatrix: [ITEM, ASSIGNABLE, CATEGORY, PROFILE],
};

function fieldColumns(sections: Sections, section: Section): ColumnMeaning[] {
  const { fields, identity } = section;
  const own = Object.entries(fields)
    .filter(([, { kind }]) => kind !== 'stats')
    .map(([role, field]) => ({
      role,
      label: field.label,
      words: [...fieldWords(sections, section, role, field), ...habitualWords(section, role)],
    }));
  return identity ? own : [KEY, ...own];
}

/** The columns that a kind of sheet can have. A role may be listed twice, with further words. */
export function columnsOf(sections: Sections, kind: SheetKind): ColumnMeaning[] {
  return [
    ...(kind === 'priceMatrix' ? [] : fieldColumns(sections, sections.get(kind))),
    ...(EXTRAS[kind] ?? []),
  ];
}

/** `Type` names the fighter if no other column does, and is otherwise its category. */
export const LAST_RESORTS: Partial<Record<SheetKind, [word: string, role: string][]>> = {
  fighterTypes: [
    ['type', 'name'],
    ['type', 'category'],
    ['class', 'category'],
  ],
};

const knownWords = (sections: Sections) =>
  new Set(
    sections.names.flatMap((name) => columnsOf(sections, name)).flatMap((column) => column.words),
  );

export const isKnownHeader = (sections: Sections, cell: string) =>
  sections.derive(knownWords).has(wordOf(cell));

/** An export heads each stat so, since a rulebook may call its stats anything. */
export const STAT_PREFIX = 'Stat: ';

export const isStatHeader = (header: string) =>
  header.toLowerCase().startsWith(STAT_PREFIX.toLowerCase());

/** A price matrix heads the column of a shared list so, to tell it from a fighter type's. */
export const LIST_PREFIX = 'Shared list: ';

export const listHeadedBy = (header: string) =>
  header.toLowerCase().startsWith(LIST_PREFIX.toLowerCase())
    ? header.slice(LIST_PREFIX.length).trim()
    : undefined;

/** These have only a name, so their sheet is headed by their label for an import to recognise. */
const NAMED_BY_LABEL: SectionName[] = ['houses', 'equipmentCategories', 'sharedLists'];

/** The headers of an export, by field, stats aside. Two plugins' sections may have the same fields. */
export function headersOf({
  name,
  label,
  fields,
  identity,
  builtIn,
}: Section): Map<string, string> {
  const labels = Object.entries(fields)
    .filter(([, { kind }]) => kind !== 'stats')
    // A label such as # has no word to be known by, and one may look like a stat's header.
    .map(
      ([role, { label: text }]) =>
        [role, wordOf(text) && !isStatHeader(text) ? text : role] as const,
    );
  const headers = new Map([...(identity ? [] : [['key', KEY.label] as const]), ...labels]);
  const isFree = labels.every((names) => !names.map(wordOf).includes(wordOf(label)));
  if (fields.name && isFree && (!builtIn || NAMED_BY_LABEL.includes(name)))
    headers.set('name', label);
  return headers;
}

/** Refuses an added field whose column an import could not tell from another. */
export function checkAddedColumns({ all }: Sections): void {
  for (const { name, addedFields } of all) {
    const taken = EXTRAS[name]?.find(({ role }) => addedFields.includes(role));
    if (!taken) continue;
    throw new SetupError(
      `The field "${taken.role}" cannot be added to ${name}, whose spreadsheets use that name: choose another.`,
    );
  }
}
