import { flatMapInSteps, paced, pacer, type Steps } from '../../../server/index.js';
import type { Unused } from '../account/fates.js';
import { rowPlace, spanAt } from '../files/grid.js';
import type { ImportSession } from '../matching/session.js';
import type { Batch, SourceColumn, SourceRow } from './batch.js';
import { dittosIn, withoutDittoMarks } from './dittos.js';
import { markRow } from './find-tables.js';
import { HeadingMeanings } from './heading-meanings.js';
import { rowsUnderHeadings } from './headings.js';
import type { Layout } from './layout.js';
import { listSigns, namesOwner } from './list-signs.js';
import { IGNORE, PRICES, STAT, statName } from './map-columns.js';
import { isLone, type SheetTable, type TableRow } from './table.js';
import { totalRows } from './totals.js';
import { bracketedIn, isCostWord, wordOf } from './vocabulary.js';

const PARTS: string[] = ['weaponProfiles', 'upgrades'];
/** The kinds that set catalogue prices of what can be on a list. */
const CATALOGUE: string[] = ['equipment', 'accessories', ...PARTS];
/** Rules websites put such a row of ticks above each matrix. */
const ELIGIBILITY = /^(eligibility|eligible|access)$/;

const ANYONE = /^(all|any|everyone|none|common|general|generic|universal|n\/a|\p{Pd}+)$/iu;

const columnFate = (header: string, reason: string, warns?: boolean): Unused => ({
  is: 'left out',
  what: `The column “${header}”`,
  reason,
  isColumn: true,
  warns,
});

/** What becomes of a column that has no role. */
function ignoredFate({ header }: SheetTable, { ids, roles, chosen }: Layout, at: number): Unused {
  const id = ids[at] ?? '';
  if (chosen[at]) return columnFate(id, 'It is ignored, as chosen.', false);
  const cost = ids.find((_, other) => roles[other] === 'cost' || roles[other] === 'baseCost');
  return cost && isCostWord(header.cells[at] ?? '')
    ? columnFate(id, `The cost was read from “${cost}”.`, true)
    : columnFate(id, 'Its header is not one that this kind of sheet has.');
}

function columnsWithRoles({ header }: SheetTable, { ids, roles, labels }: Layout): SourceColumn[] {
  return roles.flatMap((role, at) => {
    if (role === IGNORE) return [];
    const text = header.cells[at] ?? '';
    const unused = columnFate(ids[at] ?? '', 'These rows have no use for it.');
    // Two stats of one name would overwrite each other.
    const earlier = header.cells.filter(
      (cell, other) => other < at && cell === text && roles[other] === STAT,
    );
    const name = role === STAT && earlier.length > 0 ? `${text} ${earlier.length + 1}` : text;
    return { at, role, header: name, used: { is: 'used', as: labels.get(role) ?? role }, unused };
  });
}

/** Cells past the end of the header. In CSV they mean that a stray separator has shifted the row. */
function overflowOf({ header }: SheetTable, { cells }: TableRow): string | undefined {
  const beyond = cells.slice(header.cells.length).find(Boolean);
  return (
    beyond &&
    `This row has more cells than the header, such as “${beyond.slice(0, 40)}”. Put quotes around a cell that holds the separator.`
  );
}

/** Spaces after every separator of a row are a habit of typing, and no indentation. */
function indentOf({ grid }: SheetTable, { indents }: TableRow, column: number): number | undefined {
  const indent = indents?.[column];
  if (!indents || !indent || column === 0 || grid.format !== 'delimited') return indent;
  return Object.values(indents).filter((other) => other >= indent).length > 1 ? 0 : indent;
}

/** Marks the cells that no reader will see, and gives the rows that are left. */
function* contentRows(
  session: ImportSession,
  table: SheetTable,
  layout: Layout,
): Steps<TableRow[]> {
  const { account, names } = session;
  const { grid } = table;
  const { kind, roles } = layout;
  const rows = rowsUnderHeadings(session, table, kind, roles);
  yield;
  const totals = totalRows(names, rows, roles);
  const ignored = roles.map((role, at) => role === IGNORE && ignoredFate(table, layout, at));
  const leftOut = (what: string, reason: string, warns?: boolean): Unused => ({
    is: 'left out',
    what,
    reason,
    warns,
  });
  const beyond = leftOut('What stands past the last column', 'It has no header.', true);
  const total = leftOut('A row of totals', 'It only adds up others.', true);
  const fence = leftOut('A line of backticks', 'It came along with copied text.');
  const ticks = leftOut('A row of ticks', 'The prices below it say the same.');

  return yield* flatMapInSteps(rows, (row) => {
    const { number, cells, offset = 0 } = row;
    const isTicks =
      kind === 'priceMatrix' && ELIGIBILITY.test(wordOf(cells[roles.indexOf('equipment')] ?? ''));
    const isFence = /^`{3}\w*$/.test(cells[0] ?? '') && isLone(row);
    const whole = totals.has(row) ? total : isFence ? fence : isTicks && ticks;
    if (whole) markRow(account, grid, row, whole);
    for (const [at, cell] of whole ? [] : cells.entries()) {
      const fate = ignored[at] ?? beyond;
      if (cell && fate) account.mark(grid, number, offset + at, fate);
    }
    // A row with nothing but unrelated cells, such as its number, is an empty one.
    return !whole && roles.some((role, at) => role !== IGNORE && cells[at]) ? [row] : [];
  });
}

/** The rows of a table with their cells by role, and what their place in the sheet says of them. */
export async function batchOf(
  session: ImportSession,
  table: SheetTable,
  layout: Layout,
  besideMatrix: boolean,
): Promise<Batch> {
  const { grid, header } = table;
  const { kind, roles, doubts, category } = layout;
  const columns = columnsWithRoles(table, layout);
  const single = columns.filter(({ role }) => role !== STAT && role !== PRICES);
  const nameColumn = roles.indexOf(roles.includes('name') ? 'name' : 'equipment');
  // A name that is merged with the cell beside it is not that cell's value too.
  const cellAt = (row: TableRow, at: number) =>
    at !== nameColumn && spanAt(row, at)?.column === nameColumn ? '' : (row.cells[at] ?? '');
  const byRole = (row: TableRow) =>
    Object.fromEntries(single.map(({ at, role }) => [role, cellAt(row, at)]));
  const byName = (role: string, nameOf: (header: string) => string) => {
    const named = columns.flatMap((column) =>
      column.role === role ? { ...column, name: nameOf(column.header) } : [],
    );
    if (named.length === 0) return () => undefined;
    return (row: TableRow) =>
      named
        .filter(({ at }) => at < row.cells.length)
        .map(({ at, name }) => [name, cellAt(row, at)] as const);
  };
  const [statsOf, pricesOf] = [byName(STAT, statName), byName(PRICES, String)];

  const content = withoutDittoMarks(await paced(contentRows(session, table, layout)), roles);
  const meanings = new HeadingMeanings(session.names, content, nameColumn);
  const ofItems = [...CATALOGUE, 'equipmentListItems', 'priceMatrix'].includes(kind);
  const mayBeList =
    CATALOGUE.includes(kind) &&
    !layout.isChosen &&
    !roles.includes('key') &&
    roles.includes('cost');
  const signOf = mayBeList ? listSigns(session.names, table, meanings, besideMatrix) : undefined;
  const overCosts = bracketedIn(header.cells[roles.indexOf('cost')]);
  const columnOwner = overCosts && namesOwner(session.names, overCosts) ? overCosts : undefined;
  // A table of parts may leave it to its heading to say whose they are.
  const isOwnedByHeading =
    PARTS.includes(kind) && !roles.some((role) => role === 'equipment' || role === 'key');
  const dittosOf = dittosIn(kind, content, roles);
  const rows: SourceRow[] = [];
  const pace = pacer();
  for (const row of content) {
    const [cells, dittos] = [byRole(row), dittosOf(row)];
    const owner = [
      cells.listOwner,
      dittos?.find(({ role, isLikely }) => role === 'listOwner' && isLikely)?.text,
      columnOwner,
    ].find(Boolean);
    if (isOwnedByHeading && row.under) cells.equipment = row.under.text;
    const heading = ofItems
      ? meanings.categoryOf(row)
      : row.under?.level
        ? row.under.text
        : undefined;
    const sign = signOf?.(row.under);
    rows.push({
      place: rowPlace(grid.name, row.number),
      origin: row,
      heading: category ?? (heading === sign?.name ? undefined : heading),
      cells,
      stats: statsOf(row),
      prices: pricesOf(row),
      fault: grid.format === 'page' ? undefined : overflowOf(table, row),
      indent: indentOf(table, row, nameColumn),
      dittos,
      listSign: mayBeList && owner && !ANYONE.test(owner) ? { name: owner, isSure: false } : sign,
      doubts,
    });
    await pace();
  }
  return { kind, place: table.name, headers: byRole(header), rows, sheet: { grid, columns } };
}
