// The rules of thumb in `detectKind` know only the built-in fields. Sheets with others are told here.
import {
  builtInSections,
  type Section,
  type SectionName,
  type Sections,
} from '../../content/index.js';
import {
  columnsOf,
  headersOf,
  isKnownHeader,
  isStatHeader,
  STAT_ORDER,
  wordOf,
} from './vocabulary.js';

/** The section that these headers stand for, if plugins have a part in them. */
export function addedKind(
  sections: Sections,
  headers: readonly string[],
  namedAfter: SectionName | undefined,
): SectionName | undefined {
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
  const known = given.filter((header) => isKnownHeader(sections, header));
  const isTelling = known.some((header) => !isKnownHeader(builtInSections, header));
  const takesAll = ({ name }: Section) => {
    const words = columnsOf(sections, name).flatMap((column) => column.words);
    return known.every((header) => words.includes(wordOf(header)));
  };

  const exports = extended.filter(isExportOf);
  const fitting = exports.length === 0 && isTelling ? extended.filter(takesAll) : exports;
  if (fitting.length === 1) return fitting[0]?.name;
  return fitting.find(({ name }) => name === namedAfter)?.name;
}
