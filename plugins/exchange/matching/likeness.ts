import { valueOf, type ContentRow, type SectionName } from '../../content/index.js';
import { readCost } from '../sheets/cost-cell.js';
import { comparable } from '../sheets/names.js';
import type { ListedItem } from './listed-items.js';
import { nameOf } from './name-index.js';
import { withSameWords } from './near-misses.js';
import type { Guess } from './questions.js';
import { either, NEW, suggestions, type Alike } from './references.js';
import type { ImportSession } from './session.js';

export interface Likeness extends Alike {
  text: string;
  /** Set where all the rows of a category share the guess, so that it is shown once. */
  shared?: Guess;
}

const SAME = { value: 'same', label: 'Yes, they are the same' };

const asAnswer = ({ key }: ContentRow) => `[${key}]`;

const storedCost = (row: ContentRow) =>
  (valueOf(row, 'cost') ?? valueOf(row, 'baseCost')) as string | number | undefined;

function keepsPrice(row: ContentRow, cell = ''): boolean {
  const read = readCost(cell);
  return read.is === 'blank' || (read.is === 'whole' ? read.amount : cell) === storedCost(row);
}

/** The row is added as new unless someone says otherwise, since a new row harms no roster. */
function nearMiss(
  session: ImportSession,
  section: SectionName,
  name: string,
  rows: readonly ContentRow[],
  isLikely: (row: ContentRow) => boolean,
): Likeness {
  const [likely, ...others] = rows.filter(isLikely);
  const meant = either(session, section, rows) || 'an existing row';
  return {
    rows,
    text: `“${name}” is not in the rulebook. Did you mean ${meant}?`,
    assumed: NEW.value,
    suggested: likely && others.length === 0 ? asAnswer(likely) : NEW.value,
  };
}

/** For any section but equipment: a Leader of another house is another fighter type. */
export function likenessOfRow(
  session: ImportSession,
  section: SectionName,
  { name, cost, owner }: { name: string; cost?: string; owner?: string | null },
): Likeness {
  const isCategory = section === 'equipmentCategories';
  const rows = suggestions(session, section, name, owner, isCategory);
  // "Basic" is short for "Basic weapons", but "Field armour" is only a kind of "Armour".
  const isLikely = (row: ContentRow) =>
    keepsPrice(row, cost) && nameOf(row).length >= name.length - 2;
  return nearMiss(session, section, name, rows, isLikely);
}

function sharedGuess({ names }: ImportSession, { category }: ListedItem, row: ContentRow): Guess {
  const owner = names.ownerOf('equipment', row);
  const stored = owner ? nameOf(owner) : '';
  return {
    id: `namesakes:${category} (${stored})`,
    text: `Are the items under “${category}” those of the same name and price in ${stored}?`,
    options: [SAME, { ...NEW, label: 'No, add them as new' }],
    assumed: SAME.value,
  };
}

/**
 * A name that one stored item has, in another category or spelling, is most likely that item. That
 * is assumed if its price stays as it is, and asked otherwise.
 */
export function likenessOfItem(session: ImportSession, item: ListedItem): Likeness {
  const { listed, names } = session;
  const { name, cost } = item;
  if (session.book.equipment.size === 0) return nearMiss(session, 'equipment', name, [], Boolean);
  const namesakes = listed.namesakes(item);
  const isFree = (row: ContentRow) => {
    const rivals = listed.rivalsFor(row, item);
    if (!namesakes.includes(row)) return rivals.length === 0;
    return !rivals.some((rival) => listed.isInCategoryOf(rival, row));
  };
  const [row, ...others] = namesakes.filter(isFree);
  if (!row) {
    const misspelt = suggestions(session, 'equipment', name, undefined, false);
    const reordered = [name, `${name} ${item.category}`].flatMap((words) =>
      withSameWords(session.book.equipment, words),
    );
    const near = [...new Set([...misspelt, ...reordered])].filter(isFree);
    return nearMiss(session, 'equipment', name, near, (one) => keepsPrice(one, cost));
  }

  const rivals = listed.isInCategoryOf(item, row) ? [] : listed.rivalsFor(row, item);
  if (others.length > 0 || rivals.length > 0) {
    const isLikely = (one: ContentRow) =>
      keepsPrice(one, cost) && !rivals.some((rival) => keepsPrice(one, rival.cost));
    return nearMiss(session, 'equipment', name, [row, ...others], isLikely);
  }
  const written = item.category ? `“${name}” under ${item.category}` : `“${name}”`;
  const stored = names.qualifiedName('equipment', row);
  const isExact = comparable(name) === comparable(nameOf(row));
  if (keepsPrice(row, cost)) {
    const shared = isExact ? sharedGuess(session, item, row) : undefined;
    return {
      rows: [row],
      text: `Which item is ${written}?`,
      assumed: asAnswer(row),
      shared,
    };
  }
  const read = readCost(cost ?? '');
  const { currency } = session.book;
  const price = currency.display(read.is === 'whole' ? read.amount : (cost ?? '').slice(0, 200));
  return {
    rows: [row],
    text: `Is ${written} the same as ${stored}? Its price would go from ${currency.display(storedCost(row) ?? '')} to ${price}.`,
    assumed: isExact ? undefined : NEW.value,
    suggested: asAnswer(row),
  };
}
