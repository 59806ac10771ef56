import { fields, isNullable, type Field } from '../../content/index.js';
import type { SourceRow } from '../sheets/batch.js';
import { readCost } from '../sheets/cost-cell.js';
import { readExact, readText } from '../sheets/exact-cell.js';
import { cleanName, entriesOf } from '../sheets/names.js';
import { FIGHTER_STATS, wordOf } from '../sheets/vocabulary.js';
import { RowProblem } from './questions.js';

const YES = ['yes', 'y', 'true', '1', 'x', '✓'];
const NO = ['no', 'n', 'false', '0', '-', ''];

/** `Hangers-on` and `hanger on` are both HANGER_ON. */
export function knownFighterCategory(text: string): string | undefined {
  const singular = (name: string) => wordOf(name.replace(/s\b/gi, ''));
  return Object.entries(fields.FIGHTER_CATEGORIES).find(
    ([, label]) => singular(label) === singular(text),
  )?.[0];
}

function readChoice({ choices = {} }: Field, cell: string): string {
  const choice = Object.entries(choices).find((names) => names.map(wordOf).includes(wordOf(cell)));
  if (!choice) throw new RowProblem(`“${cell}” is not one of: ${Object.keys(choices).join(', ')}.`);
  return choice[0];
}

function readBoolean(cell: string): boolean {
  const word = cell.toLowerCase();
  if (![...YES, ...NO].includes(word)) throw new RowProblem(`“${cell}” is neither yes nor no.`);
  return YES.includes(word);
}

function readJson(cell: string): unknown {
  try {
    return JSON.parse(cell || '[]');
  } catch {
    throw new RowProblem('This must be a JSON list, as an export writes it.');
  }
}

/**
 * Reads a cell for any field but a cost or a reference. Undefined means that the cell gives no
 * value.
 */
export function readCell(field: Field, cell: string): unknown {
  if (!cell && isNullable(field)) return null;
  switch (field.kind) {
    case 'integer': {
      const read = readCost(cell);
      return read.is === 'whole' ? read.amount : cell || undefined;
    }
    case 'boolean':
      return readBoolean(cell);
    case 'choice':
      return cell ? readChoice(field, cell) : undefined;
    case 'category':
      return cell ? (knownFighterCategory(cell) ?? cleanName(cell)) : undefined;
    case 'categories':
      return entriesOf(cell).map((entry) => knownFighterCategory(entry) ?? cleanName(entry));
    case 'traits':
      return entriesOf(cell).map(cleanName);
    case 'attributeValues':
    case 'expansionRules':
    case 'expansionItems':
      return readJson(cell);
    default:
      return cell;
  }
}

/** A stat line with the sheet's stats laid over it. A blank cell removes that stat. */
export function mergeStats(
  stored: Readonly<Record<string, string>>,
  given: SourceRow['stats'] = [],
) {
  const line = new Map(Object.entries(stored));
  const exact = new Set(given.map(([header]) => header));
  const others = [...line.keys()].filter((name) => !exact.has(name));
  for (const [header, cell] of given) {
    const word = others.length > 0 && !line.has(header) ? wordOf(header) : undefined;
    const spellings = FIGHTER_STATS.find(({ words }) => word && words.includes(word))?.words ?? [
      word,
    ];
    const name = (word && others.find((other) => spellings.includes(wordOf(other)))) || header;
    if (cell) line.set(name, readText(cell));
    else if (line.get(name)) line.delete(name);
  }
  return Object.fromEntries(line);
}

/** A stat line with the stats that a cell lists first, in that order. */
export function orderStats(line: Readonly<Record<string, string>>, cell: string) {
  const order = [readExact(cell) ?? entriesOf(cell)].flat();
  const rank = (name: string) => (order.includes(name) ? order.indexOf(name) : order.length);
  return Object.fromEntries(Object.entries(line).sort(([one], [other]) => rank(one) - rank(other)));
}
