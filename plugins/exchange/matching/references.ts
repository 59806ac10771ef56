import { tableOf, valueOf, type ContentRow, type SectionName } from '../../content/index.js';
import { readText } from '../sheets/exact-cell.js';
import { cleanName, entriesOf } from '../sheets/names.js';
import type { ImportQuestion, Option } from '../views.js';
import { nameOf, ownersOf } from './name-index.js';
import { nearMisses, spellingOf } from './near-misses.js';
import { RowProblem, SKIP } from './questions.js';
import type { ImportSession } from './session.js';

export const NEW = { value: 'new', label: 'Add it as new' };

const MAX_OPTIONS = 20;

/** The stored rows that a name without a match may mean, and what to make of that. */
export interface Alike extends Pick<ImportQuestion, 'assumed' | 'suggested'> {
  rows: readonly ContentRow[];
}

export interface Search {
  /** The key of the category, house or equipment to look in. Null is "no house". */
  owner?: string | null;
  missing?: {
    /** Makes the row, if the user wants it made. */
    add: () => ContentRow;
    /** What that row would be a duplicate of. */
    alike: (name: string) => Alike;
  };
}

const labelOf = ({ book }: ImportSession, section: SectionName) =>
  book.sections.get(section).label.toLowerCase();

export function optionsFor(
  { names }: ImportSession,
  section: SectionName,
  rows: readonly ContentRow[],
): Option[] {
  return rows
    .slice(0, MAX_OPTIONS)
    .map((row) => ({ value: `[${row.key}]`, label: names.qualifiedName(section, row) }));
}

/** Names the rows that are offered, and counts the rest. */
export function either(session: ImportSession, section: SectionName, rows: readonly ContentRow[]) {
  const names = optionsFor(session, section, rows).map(({ label }) => label);
  const rest = rows.length - names.length;
  return [...names, ...(rest > 0 ? [`${rest} more`] : [])].join(' or ');
}

/** The rows that a name can mean. Only equipment is also found outside the given owner. */
export function candidates(
  { names }: ImportSession,
  section: SectionName,
  text: string,
  owner?: string | null,
) {
  const [field] = ownersOf(names.book, section);
  if (!field || owner === undefined) return names.find(section, text);
  const owned = names.owned(section, { [field]: owner }, text);
  if (owned.length > 0) return owned;
  const anywhere = names.find(section, text);
  if (section === 'equipment' || owner === null) return anywhere;
  const isExplicit = (row: ContentRow) =>
    section === 'fighterTypes' && nameOf(row).length < text.length - 2;
  return anywhere.filter(
    (row) => [owner, null].includes(valueOf(row, field) as string | null) || isExplicit(row),
  );
}

/** The one row that the user named in an answer or a choice. */
export function answeredRow(
  session: ImportSession,
  section: SectionName,
  answer: string,
  owner?: string | null,
) {
  const rows = candidates(session, section, answer, owner);
  if (rows.length === 1 && rows[0]) return rows[0];
  throw new RowProblem(
    rows.length === 0
      ? `There is no ${labelOf(session, section)} “${answer}”.`
      : `“${answer}” could be ${either(session, section, rows)}. Name one of them so.`,
  );
}

export function answeredRows(
  session: ImportSession,
  section: SectionName,
  answer: string,
  owner?: string | null,
) {
  const whole = candidates(session, section, answer.includes('[') ? '' : answer, owner);
  const entries = whole.length > 0 ? [answer] : entriesOf(answer);
  return entries.map((entry) => answeredRow(session, section, entry, owner));
}

/** `equipment:Flare (Grenades)` */
export function questionId(
  { names }: ImportSession,
  section: SectionName,
  name: string,
  owner?: string | null,
) {
  const target =
    names.book.sections.get(section).fields[ownersOf(names.book, section)[0] ?? '']?.target;
  const within = target && owner ? names.row(target, owner) : null;
  return `${section}:${name}${within ? ` (${nameOf(within)})` : ''}`;
}

/**
 * Existing rows that a name may be a misspelling of. A part is compared only with its equipment's
 * parts.
 */
export function suggestions(
  session: ImportSession,
  section: SectionName,
  name: string,
  owner: Search['owner'],
  loosely: boolean,
) {
  const near = nearMisses(tableOf(session.book, section), name, loosely);
  const [field] = ownersOf(session.book, section);
  if (!field || owner === undefined || section === 'equipment') return near;
  return near.filter((row) => valueOf(row, field) === owner);
}

/** The one stored row that is this name in another spelling, as an answer. */
function likelyOf(
  session: ImportSession,
  section: SectionName,
  name: string,
  owner: Search['owner'],
): string | undefined {
  const [row, ...others] = suggestions(session, section, name, owner, false).filter(
    (near) => spellingOf(nameOf(near)) === spellingOf(name),
  );
  return row && others.length === 0 ? `[${row.key}]` : undefined;
}

/** The row that a cell refers to. What is unknown or ambiguous is asked about. */
export function resolve(
  session: ImportSession,
  section: SectionName,
  cell: string,
  search: Search = {},
): ContentRow {
  const { owner } = search;
  const asWritten = candidates(session, section, cell, owner);
  const found =
    asWritten.length > 0 ? asWritten : candidates(session, section, readText(cell), owner);
  if (found.length === 1 && found[0]) return found[0];

  const name = cleanName(readText(cell)).slice(0, 200);
  const missing = found.length === 0 ? search.missing : undefined;
  const alike = missing?.alike(name);
  const near =
    found.length > 0
      ? found
      : [...new Set([...(alike?.rows ?? []), ...suggestions(session, section, name, owner, true)])];
  const options = optionsFor(session, section, near);
  const hint = near.length > 0 ? ` Did you mean ${either(session, section, near)}?` : '';
  const likely = [alike?.assumed, alike?.suggested].find((one) => one && one !== NEW.value);
  const question = {
    id: questionId(session, section, name, owner),
    text:
      found.length > 0
        ? `“${name}” could be ${either(session, section, near)}. Which is meant?`
        : `There is no ${labelOf(session, section)} “${name}”.${hint}`,
    options: missing ? [...options, NEW] : options,
    suggested: found.length === 0 ? (likelyOf(session, section, name, owner) ?? likely) : undefined,
    section,
  };
  const assumed = alike && session.choices.addMissing ? (alike.assumed ?? NEW.value) : undefined;
  const answer =
    assumed === undefined || assumed === NEW.value
      ? session.questions.ask({ ...question, assumed })
      : session.guess({ ...question, assumed, options: [...question.options, SKIP] });
  if (missing && answer === NEW.value) return missing.add();
  return answeredRow(session, section, answer, owner);
}

/** The house that the user chose for the whole import. */
export function chosenHouse(session: ImportSession): string | undefined {
  const { house } = session.choices;
  return house ? answeredRow(session, 'houses', house).key : undefined;
}
