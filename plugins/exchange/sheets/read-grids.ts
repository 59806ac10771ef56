import { InvalidInput, type Problem } from '../../../server/index.js';
import type { Sections } from '../../content/index.js';
import { ChoicesBySubject } from '../choices.js';
import type { Grid, GridRow } from '../files/document.js';
import { rowPlace } from '../files/grid.js';
import type { ImportSession } from '../matching/session.js';
import { pacer } from '../pace.js';
import type { SheetView } from '../views.js';
import type { Batch, SheetKind, SourceRow } from './batch.js';
import { detectKind, sampleOf } from './detect-kind.js';
import {
  endsInStatus,
  filledCells,
  findTables,
  knownHeaders,
  type SheetTable,
} from './find-tables.js';
import { headingsOf } from './headings.js';
import { IGNORE, mapColumns, PRICES, rolesOf, STAT, statName } from './map-columns.js';
import { COST_WORDS, isKnownHeader, isStatHeader, wordOf } from './vocabulary.js';

const kindsOf = ({ all }: Sections) =>
  new Map<SheetKind | typeof IGNORE, string>([
    ...all.map(({ name, plural }) => [name, plural] as const),
    ['priceMatrix', 'Price matrix: items × fighter types'],
    [IGNORE, 'Ignore this sheet'],
  ]);

const TOTAL = /^((grand )?totals?|sum):?$/i;

const optionsOf = (labels: ReadonlyMap<string, string>) =>
  [...labels].map(([value, label]) => ({ value, label }));

/** The option that the user named, by its value or its label. */
function chosenOf<Value extends string>(
  labels: ReadonlyMap<Value, string>,
  given: string | undefined,
): Value | undefined {
  const named = (names: string[]) =>
    given !== undefined && names.map(wordOf).includes(wordOf(given));
  return [...labels].find(named)?.[0];
}

function notAnOption(path: string, given: string, labels: ReadonlyMap<string, string>) {
  return InvalidInput.at(path, `“${given}” is not one of: ${[...labels.keys()].join(', ')}.`);
}

/** Cells past the end of the header. In CSV they mean that a stray separator has shifted the row. */
function overflowOf({ header, grid }: SheetTable, { cells }: GridRow): string | undefined {
  const beyond = cells.slice(header.cells.length).find(Boolean);
  if (!beyond) return undefined;
  const advice =
    grid.format === 'markdown'
      ? 'It was ignored'
      : 'Put quotes around a cell that holds the separator';
  return `This row has more cells than the header, such as “${beyond.slice(0, 40)}”. ${advice}.`;
}

async function batchOf(
  session: ImportSession,
  table: SheetTable,
  kind: SheetKind,
  roles: readonly string[],
) {
  const { grid, header } = table;
  const named = (role: string, name: (header: string) => string) =>
    roles.flatMap((given, at) =>
      given === role ? { at, name: name(header.cells[at] ?? '') } : [],
    );
  const [stats, prices] = [named(STAT, statName), named(PRICES, String)];
  const single = [...roles.entries()].filter(([, role]) => ![STAT, PRICES, IGNORE].includes(role));
  const byRole = (cells: readonly string[]) =>
    Object.fromEntries(single.map(([at, role]) => [role, cells[at] ?? '']));
  const byName = (columns: typeof stats, cells: readonly string[]) =>
    columns
      .filter(({ at }) => at < cells.length)
      .map(({ at, name }) => [name, cells[at] ?? ''] as const);

  const headings = headingsOf(session, table, kind, roles);
  const rows: SourceRow[] = [];
  const pace = pacer();
  let heading: string | undefined;
  for (const row of table.rows) {
    const place = rowPlace(grid.name, row.number);
    heading = headings.get(row) ?? heading;
    if (headings.has(row) || row.is === 'heading') continue;
    const overflow = overflowOf(table, row);
    const isHarmless = grid.format === 'markdown';
    if (overflow && isHarmless) session.warn(place, overflow);
    // A row with nothing but unrelated cells, such as its number, is an empty one.
    if (!roles.some((role, at) => role !== IGNORE && row.cells[at])) continue;
    if (
      row === table.rows.at(-1) &&
      TOTAL.test(filledCells(row)[0] ?? '') &&
      !roles.includes('key') &&
      !endsInStatus(row)
    ) {
      session.warn(place, 'This looks like a row of totals, and was skipped.');
      continue;
    }
    rows.push({
      place,
      heading,
      cells: byRole(row.cells),
      stats: byName(stats, row.cells),
      prices: byName(prices, row.cells),
      fault: isHarmless ? undefined : overflow,
    });
    await pace();
  }
  return { kind, place: table.name, headers: byRole(header.cells), rows };
}

function layoutProblem(
  sections: Sections,
  table: SheetTable,
  kind: SheetKind,
  roles: readonly string[],
): string | undefined {
  const headers = `Its headers are: ${table.header.cells.filter(Boolean).slice(0, 20).join(', ')}.`;
  const naming = ['key', 'name', 'equipment', 'accessory', 'upgrade', 'fighterType'];
  if (kind !== 'priceMatrix' && !sections.get(kind).builtIn)
    naming.push(...(sections.get(kind).identity ?? []));
  if (!naming.some((role) => roles.includes(role))) {
    return `No column names the rows. Head one “Name”, or say which it is. ${headers}`;
  }
  if (kind === 'priceMatrix' && !roles.includes(PRICES)) {
    return `No column holds a fighter type’s prices. ${headers}`;
  }
  return undefined;
}

function warnOfSecondCost(
  session: ImportSession,
  { name, header }: SheetTable,
  roles: readonly string[],
) {
  const used = header.cells.find((_, at) => roles[at] === 'cost' || roles[at] === 'baseCost');
  const other = header.cells.find(
    (cell, at) => roles[at] === IGNORE && COST_WORDS.includes(wordOf(cell)),
  );
  if (used && other)
    session.warn(name, `The cost was read from “${used}”, and “${other}” ignored.`);
}

/** Finds the tables of some sheets, and what each of them and each of their columns holds. */
export async function readGrids(session: ImportSession, grids: readonly Grid[]) {
  const { choices, book, names } = session;
  const { sections } = book;
  const kindLabels = kindsOf(sections);
  const kinds = new ChoicesBySubject('kind', choices.kind);
  const columns = new ChoicesBySubject('column', choices.column);
  const clues = {
    book,
    sections,
    // A fighter type may well be called Rating, and is then written with its house.
    isFighterType: (header: string) =>
      (header.endsWith(')') ||
        header.endsWith(']') ||
        !(isKnownHeader(sections, header) || isStatHeader(header))) &&
      names.find('fighterTypes', header).length > 0,
    forFighterTypes: choices.fighterType.length > 0,
  };
  const tables = grids.flatMap((grid) => findTables(sections, grid));
  const isRecognised = ({ header }: SheetTable) => knownHeaders(sections, header) > 0;
  const batches: Batch[] = [];
  const views: SheetView[] = [];
  const problems: Problem[] = [];

  for (const table of tables) {
    const { name, header } = table;
    const detected = detectKind(table, clues);
    const isAside = !isRecognised(table) && detected !== 'priceMatrix' && tables.some(isRecognised);
    const given = kinds.get(name, name.replace(/^.*, /s, ''), ...(isAside ? [] : ['']));
    const kind = given ? chosenOf(kindLabels, given) : isAside ? IGNORE : detected;
    if (!kind) throw notAnOption('kind', given ?? '', kindLabels);
    const view = { name, kind, kinds: optionsOf(kindLabels), roles: [], columns: [], rows: 0 };
    if (kind === IGNORE) {
      const headers = header.cells.filter(Boolean).slice(0, 5).join(', ');
      if (!given)
        session.warn(name, `The table headed “${headers}” is not content, so it was skipped.`);
      views.push(view);
      continue;
    }

    const labels = rolesOf(sections, kind);
    const ids = header.cells.map((cell, at) =>
      cell && header.cells.indexOf(cell) === at ? cell : `Column ${at + 1}`,
    );
    const chosen = ids.map((id, at) => {
      const role = columns.get(`${name}/${id}`, id, `Column ${at + 1}`);
      const known =
        chosenOf(labels, role) ?? (role === 'cost' ? chosenOf(labels, 'baseCost') : undefined);
      if (role !== undefined && !known) throw notAnOption('column', role, labels);
      return known;
    });
    const roles = mapColumns(table, kind, chosen, clues);
    const batch = await batchOf(session, table, kind, roles);
    const problem = layoutProblem(sections, table, kind, roles);
    if (problem) problems.push({ path: name, message: problem });
    else batches.push(batch);
    warnOfSecondCost(session, table, roles);
    views.push({
      ...view,
      rows: batch.rows.length,
      roles: optionsOf(labels),
      columns: ids
        .map((id, at) => ({
          header: id,
          role: roles[at] ?? IGNORE,
          example: sampleOf(table, at)[0]?.slice(0, 60),
        }))
        .filter(({ example }, at) => example ?? header.cells[at]),
    });
  }
  return { batches, views, problems, unused: [...kinds.unused(), ...columns.unused()] };
}
