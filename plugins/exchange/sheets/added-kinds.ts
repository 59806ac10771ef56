// The rules of thumb in `detectKind` know only the built-in fields. Sheets with others are told here.
import {
  builtInSections,
  type Section,
  type SectionName,
  type Sections,
} from '../../content/index.js';
import { kindNamed, sheetNameIn } from './habits.js';
import type { SheetTable } from './table.js';
import {
  columnsOf,
  headersOf,
  isKnownHeader,
  isStatHeader,
  STAT_ORDER,
  wordOf,
} from './vocabulary.js';

const takes = (sections: Sections, { name }: Section, header: string) =>
  columnsOf(sections, name).some(({ words }) => words.includes(wordOf(header)));

/** Whether a table has no column that belongs elsewhere, and some sure sign of this section. */
function followsHabits(sections: Sections, section: Section, table: SheetTable): boolean {
  const headers = table.header.cells;
  const known = headers.filter((header) => isKnownHeader(sections, header));
  if (!known.every((header) => takes(sections, section, header))) return false;

  const columns = columnsOf(sections, section.name);
  const headersFor = (role?: string) =>
    known.filter((header) =>
      columns.some((one) => one.role === role && one.words.includes(wordOf(header))),
    );
  const isOwn = (header: string) => !isKnownHeader(builtInSections, header);
  const listsKinds = (header: string) => {
    const cells = table.rows.flatMap((row) => row.cells[headers.indexOf(header)] || []);
    return cells.filter((cell) => kindNamed(section, cell)).length > cells.length / 2;
  };
  const { kind, group = '' } = section.sheets ?? {};
  const names = headersFor('name');
  const groups = headersFor(group);
  const isLabel = (role: string, header: string) =>
    wordOf(header) === wordOf(section.fields[role]?.label ?? '');
  const hasOwnLabel = Object.keys(section.fields).some((role) =>
    known.some((header) => isOwn(header) && isLabel(role, header)),
  );
  return (
    (names.length > 0 && names.every(isOwn)) ||
    kindNamed(section, sheetNameIn(table.grid.name)) !== undefined ||
    headersFor(kind).some(listsKinds) ||
    groups.some((header) => isOwn(header) || (isLabel(group, header) && hasOwnLabel))
  );
}

/** The section that these headers stand for, if plugins have a part in them. */
export function addedKind(
  sections: Sections,
  table: SheetTable,
  namedAfter: SectionName | undefined,
): SectionName | undefined {
  const headers = table.header.cells;
  if (namedAfter && !sections.get(namedAfter).builtIn) return namedAfter;
  const given = headers.filter(
    (header) => header && !isStatHeader(header) && header !== STAT_ORDER.label,
  );
  const extended = sections.all.filter(
    ({ builtIn, addedFields }) => !builtIn || addedFields.length,
  );

  const isExportOf = (section: Section) => {
    const exported = [...headersOf(section).values()];
    return exported.length === given.length && exported.every((header) => given.includes(header));
  };
  // The headers of a section with habits are everyday words, which by themselves tell nothing.
  const plain = sections.all.filter((section) => !section.sheets);
  const known = given.filter((header) => plain.some((section) => takes(sections, section, header)));
  const isTelling = known.some((header) => !isKnownHeader(builtInSections, header));
  const takesAll = (section: Section) =>
    section.sheets
      ? followsHabits(sections, section, table)
      : isTelling && known.every((header) => takes(sections, section, header));

  const exports = extended.filter(isExportOf);
  const fitting = exports.length === 0 ? extended.filter(takesAll) : exports;
  if (fitting.length === 1) return fitting[0]?.name;
  return fitting.find(({ name }) => name === namedAfter)?.name;
}
