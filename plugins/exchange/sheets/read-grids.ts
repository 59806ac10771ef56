import { paced, pacer, type Problem } from '../../../server/index.js';
import type { Sections } from '../../content/index.js';
import type { Grid } from '../files/document.js';
import type { ImportSession } from '../matching/session.js';
import type { SheetView } from '../views.js';
import type { Batch } from './batch.js';
import { kindsOf, Layouts } from './choose-layout.js';
import { findTables, markRow } from './find-tables.js';
import { knownHeaders } from './header-rows.js';
import { isBarePriceList, saysNothing } from './infer-columns.js';
import type { Layout } from './layout.js';
import { IGNORE, PRICES } from './map-columns.js';
import { batchOf } from './table-batch.js';
import { sampleOf, type SheetTable } from './table.js';
import { isDiceHeader } from './vocabulary.js';

const optionsOf = (labels: ReadonlyMap<string, string>) =>
  [...labels].map(([value, label]) => ({ value, label }));

const headersOf = ({ header }: SheetTable, most: number) =>
  header.cells.filter(Boolean).slice(0, most).join(', ');

function layoutProblem(sections: Sections, { kind, roles }: Layout): string | undefined {
  const naming = ['key', 'name', 'equipment', 'accessory', 'upgrade', 'fighterType'];
  if (kind !== 'priceMatrix' && !sections.get(kind).builtIn)
    naming.push(...(sections.get(kind).identity ?? []));
  if (!naming.some((role) => roles.includes(role))) {
    return 'No column names the rows. Head one “Name”, or say which it is.';
  }
  const lacksPrices = kind === 'priceMatrix' && !roles.includes(PRICES);
  return lacksPrices ? 'No column holds a fighter type’s prices.' : undefined;
}

/** A page of rules has tables of dice rolls and effects, whose headers may be ours by chance. */
function isRulesTable(
  { header, grid }: SheetTable,
  { kind, roles, chosen }: Layout,
  isAlone: boolean,
) {
  if (chosen.some(Boolean) || !saysNothing(roles) || !roles.includes(IGNORE)) return false;
  if (header.cells.some(isDiceHeader)) return true;
  const needsMore = ['equipment', 'fighterTypes', 'houses', 'equipmentCategories'].includes(kind);
  return needsMore && !isAlone && grid.format === 'page';
}

function viewOf(table: SheetTable, { ids, roles, labels }: Layout) {
  const columns = ids.map((id, at) => ({
    header: id,
    role: roles[at] ?? IGNORE,
    example: sampleOf(table, at)[0]?.slice(0, 60),
  }));
  return {
    roles: optionsOf(labels),
    columns: columns.filter(({ example }, at) => example ?? table.header.cells[at]),
  };
}

/** Finds the tables of some sheets, and what each of them and each of their columns holds. */
export async function readGrids(session: ImportSession, grids: readonly Grid[]) {
  const { account } = session;
  const { sections } = session.book;
  const layouts = new Layouts(session);
  const pace = pacer();
  const found: SheetTable[][] = [];
  for (const grid of grids) found.push(await paced(findTables(sections, account, grid)));
  const tables = found.flat().map((table) => ({ ...table, detected: layouts.detectedKind(table) }));
  const isRecognised = (table: SheetTable) =>
    knownHeaders(sections, table.header) > 0 ||
    (table.grid.format === 'page' && isBarePriceList(table));
  const hasRecognised = tables.some(isRecognised);
  const withMatrix = new Set(
    tables.flatMap(({ detected, grid }) => (detected === 'priceMatrix' ? grid : [])),
  );
  const batches: Batch[] = [];
  const views: SheetView[] = [];
  const problems: Problem[] = [];

  function skip(table: SheetTable, reason: string, warns: boolean): void {
    const what = `The table headed “${headersOf(table, 5)}”`;
    const fate = { is: 'left out', what, reason, warns } as const;
    for (const row of [...table.headerRows, ...table.rows]) markRow(account, table.grid, row, fate);
  }

  for (const table of tables) {
    await pace();
    const { name, grid, detected } = table;
    const isAside = hasRecognised && !isRecognised(table) && detected !== 'priceMatrix';
    const chosen = layouts.chosenKind(table, !isAside);
    const view = { name, kinds: optionsOf(kindsOf(sections)), roles: [], columns: [], rows: 0 };
    const layout =
      chosen === IGNORE || (isAside && !chosen)
        ? undefined
        : layouts.of(table, chosen ?? detected, Boolean(chosen));
    const isAlone = !tables.some((other) => other !== table && other.grid === grid);
    const problem = layout && layoutProblem(sections, layout);
    // One odd table does not keep the rest of a page from being read.
    const isOdd = problem && !chosen && !isAlone && grid.format === 'page';
    if (!layout || isOdd || (!chosen && isRulesTable(table, layout, isAlone))) {
      const reason = chosen ? 'It is ignored, as chosen.' : (problem ?? 'It is not content.');
      skip(table, reason, !chosen);
      views.push({ ...view, kind: IGNORE });
      continue;
    }

    const batch = await batchOf(session, table, layout, withMatrix.has(grid));
    if (!problem) batches.push(batch);
    else {
      problems.push({
        path: name,
        message: `${problem} Its headers are: ${headersOf(table, 20)}.`,
      });
      for (const row of table.rows) markRow(account, grid, row, { is: 'problem', reason: problem });
    }
    views.push({ ...view, ...viewOf(table, layout), kind: layout.kind, rows: batch.rows.length });
  }
  return { batches, views, problems, unused: layouts.unusedChoices() };
}
