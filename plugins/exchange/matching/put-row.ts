import { keyFor, type Problem } from '../../../server/index.js';
import { isRequired, readWrite, valueOf } from '../../content/index.js';
import type { ContentRow, Field, Section, SectionName } from '../../content/index.js';
import { plainCell } from '../export/cells.js';
import { tidyCell } from '../files/grid.js';
import type { SourceRow } from '../sheets/batch.js';
import { readExact, readText } from '../sheets/exact-cell.js';
import { STAT } from '../sheets/map-columns.js';
import { cleanName, entriesOf } from '../sheets/names.js';
import { mergeStats, orderStats, readCell } from './cells.js';
import { costValues } from './costs.js';
import { existingRow } from './existing-row.js';
import { nameOf, ownersOf } from './name-index.js';
import { inColumn, RowProblem } from './questions.js';
import { chosenHouse, resolve } from './references.js';
import type { ImportSession } from './session.js';

type Values = Record<string, unknown>;

export interface Given extends Pick<SourceRow, 'cells' | 'stats'> {
  /** References that the caller has settled. Their cells are not read. */
  known?: Values;
  /** Values for a new row, where the source has none. */
  fallback?: (values: Values) => Values;
  copy?: number;
  /** For equipment, the category as the source writes it. */
  category?: string;
  /** The caller has settled that no stored row is meant, so none is looked for. */
  isNew?: boolean;
}

const isCost = ({ kind }: Field) => kind === 'cost' || kind === 'costText';

/** The key of the row that a cell names, which must exist. */
function optionalKey(session: ImportSession, section: SectionName, cell?: string) {
  return cell ? resolve(session, section, cell).key : undefined;
}

/** Where the rest of a row says to look for the row that one of its cells names. */
function ownerFor(
  session: ImportSession,
  section: SectionName,
  target: SectionName,
  given: Given,
  values: Values,
) {
  const read = (role: string) => {
    session.use(role, given.cells[role] ?? '');
    return given.cells[role];
  };
  if (target === 'equipment') {
    const category = read('category');
    return category ? session.names.named('equipmentCategories', category)[0]?.key : undefined;
  }
  if (target === 'weaponProfiles' || target === 'upgrades') {
    return (
      (values.equipment as string | undefined) ??
      optionalKey(session, 'equipment', read('equipment'))
    );
  }
  // In a house override, the house is the one that hires.
  if (target !== 'fighterTypes' || section === 'houseOverrides') return undefined;
  const house = read('house');
  if (house === undefined) return chosenHouse(session);
  return inColumn('house', () => optionalKey(session, 'houses', house)) ?? null;
}

/** A plugin's fields may have nothing to do with each other, so its equipment only breaks a tie. */
function partOwner(
  session: ImportSession,
  target: SectionName,
  text: string,
  { equipment }: Values,
) {
  const isPart = target === 'weaponProfiles' || target === 'upgrades';
  const isTie = isPart && session.names.find(target, text).length > 1;
  return isTie && typeof equipment === 'string' ? equipment : undefined;
}

/** The cells that may name a row which has not been read yet. Only plugins' fields can. */
function forwardCells(
  { order }: ImportSession,
  { name, fields, identity }: Section,
  { cells }: Given,
) {
  const isForward = ([role, field]: [string, Field]) =>
    cells[role] &&
    field.target &&
    !(field.column ?? (isRequired(field) || identity?.includes(role))) &&
    order.indexOf(field.target) >= order.indexOf(name);
  const roles = Object.entries(fields).filter(isForward);
  return Object.fromEntries(roles.map(([role]) => [role, cells[role]]));
}

/** The rows that the cells of a row refer to. */
export function referencesIn(
  session: ImportSession,
  section: SectionName,
  given: Given,
  isLast = false,
): Values {
  const values = { ...given.known };
  const forward = isLast ? {} : forwardCells(session, session.book.sections.get(section), given);
  for (const [role, { target, kind, column, setByTool }] of Object.entries(
    session.book.sections.get(section).fields,
  )) {
    const cell = given.cells[role];
    if (!target || cell === undefined || role in values || role in forward) continue;
    session.use(role, cell);
    const ownerOf = (text: string) =>
      column
        ? ownerFor(session, section, target, given, values)
        : partOwner(session, target, text, values);
    const keyOf = (text: string) => {
      const owner = setByTool ? undefined : ownerOf(text);
      return inColumn(role, () => resolve(session, target, text, { owner }).key);
    };
    values[role] = kind === 'references' ? entriesOf(cell).map(keyOf) : cell ? keyOf(cell) : null;
  }
  return values;
}

function valuesIn(
  session: ImportSession,
  section: SectionName,
  given: Given,
  stored: ContentRow | null,
): Values {
  const { fields } = session.book.sections.get(section);
  const values: Values = {};
  for (const [role, field] of Object.entries(fields)) {
    const cell = given.cells[role];
    if (cell === undefined || field.target || role === 'name') continue;
    session.use(role, cell);
    const current = stored ? valueOf(stored, role) : undefined;
    const exact = readExact(cell);
    // A cell that looks just like the stored value is not read at all, so it cannot be misread.
    if (stored && cell === tidyCell(String(plainCell(session.names, field, current)))) {
      values[role] ??= current;
    } else if (exact !== undefined) {
      values[role] = exact;
    } else if (isCost(field)) {
      const place = {
        role,
        field,
        stored: current,
        takesExpression: 'costExpression' in fields,
        hasExpression: Boolean(field.zeroBeside && given.cells[field.zeroBeside]),
        mayBeListsOnly: Boolean(given.cells.assignable),
      };
      Object.assign(
        values,
        inColumn(role, () => costValues(session, cell, place)),
      );
    } else {
      const value = inColumn(role, () => readCell(field, cell));
      if (value !== undefined) values[role] ??= value;
    }
  }
  if (fields.stats && given.stats?.length) {
    session.use(STAT);
    session.use('statOrder');
    const line = (stored && valueOf(stored, 'stats')) ?? {};
    const merged = mergeStats(line as Record<string, string>, given.stats);
    values.stats = orderStats(merged, given.cells.statOrder ?? '');
  }
  return values;
}

export const NO_COST =
  'This row is new, and no cost is given for it. Add a cost column: nothing is imported at 0.';

export function requireCost({ fields }: Section, values: Values): void {
  for (const [role, field] of Object.entries(fields)) {
    if (field.zeroBeside && values[field.zeroBeside]) continue;
    if (isCost(field) && values[role] === undefined && !field.schema.safeParse(null).success) {
      throw new RowProblem(NO_COST);
    }
  }
}

function freshKey({ names }: ImportSession, section: SectionName, values: Values): string {
  const words = [values.fighterType, values.equipment, values.name].filter(Boolean);
  const key = keyFor(words.join(' '));
  const isTaken = (candidate: string) => names.row(section, candidate) !== null;
  if (!isTaken(key)) return key;
  // Fifty houses have a Leader, and leader-saltmarch says more than leader-37.
  const group = values[names.book.sections.get(section).sheets?.group ?? ''];
  return keyFor(
    [...words, values.house ?? values.category ?? group].filter(Boolean).join(' '),
    isTaken,
  );
}

/** Stages one row of a section from its cells. An existing row keeps whatever they leave out. */
export function putRow(session: ImportSession, section: SectionName, given: Given): ContentRow {
  const { cells, copy, category } = given;
  const cost = cells.cost ?? cells.baseCost;
  const key = cells.key || undefined;
  const description = session.book.sections.get(section);
  const named = 'name' in description.fields ? cells.name : undefined;
  // Beside a key, a name is meant exactly as it is written.
  const name = named && (key ? readText(named) : cleanName(readText(named)));
  if (named) session.use('name', named);
  if (key) session.use('key', key);
  const group = cells[description.sheets?.group ?? ''];
  const references = referencesIn(session, section, given);
  const identity = { key, name, references, copy, cost, category, group };
  const stored = given.isNew
    ? null
    : inColumn('name', () => existingRow(session, section, identity));
  const stated = valuesIn(session, section, given, stored);

  let values: Values;
  if (stored) {
    // Only a key can rename or move a row. Without one, name and owner are how it was found.
    const isRenamed = name !== undefined && named !== tidyCell(nameOf(stored));
    if (key === stored.key || !('name' in stored))
      Object.assign(stated, references, isRenamed && { name });
    const owners = ownersOf(session.book, section);
    for (const [role, value] of Object.entries(references)) {
      if (!owners.includes(role)) stated[role] = value;
    }
    values = { ...stored, ...stated };
  } else {
    const fresh = { ...references, ...(name === undefined ? {} : { name }), ...stated };
    values = { ...given.fallback?.(fresh), ...fresh };
    requireCost(description, values);
    if (!description.identity) values.key = key ?? freshKey(session, section, values);
  }

  const row = stageValues(session, description, given, values, Object.keys(stated));
  const forward = forwardCells(session, description, given);
  if (Object.keys(forward).length > 0) {
    session.finishLater({ section, key: row.key }, () => {
      const rest = referencesIn(session, section, { cells: forward }, true);
      const whole = { ...session.names.row(section, row.key), ...rest };
      return stageValues(session, description, given, whole, Object.keys(rest));
    });
  }
  return row;
}

function stageValues(
  session: ImportSession,
  section: Section,
  given: Given,
  values: Values,
  stated: string[],
) {
  const problems: Problem[] = [];
  const write = readWrite(section, values, '', problems);
  if (!write) throw problemOf(section, given, problems);
  const parsed = stated.map((role) => [role, valueOf(write.row, role)] as const);
  session.stage(section.name, write.key, write.row, Object.fromEntries(parsed));
  return write.row;
}

/** A problem is placed by its column. Without one, the message has to name the field. */
function problemOf({ fields }: Section, { cells }: Given, [problem]: Problem[]): RowProblem {
  const role = /^\w*/.exec(problem?.path ?? '')?.[0] ?? '';
  const label = fields[role]?.label ?? 'Key';
  return new RowProblem(`${role in cells ? '' : `${label}: `}${problem?.message}`, role);
}
