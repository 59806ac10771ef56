// What a section's `sheets` say about the spreadsheets that people keep of it.
import { Utils } from 'sequelize';
import type { Section } from '../../content/index.js';
import type { Batch, SourceRow } from './batch.js';
import { kindWordsOf, wordOf } from './vocabulary.js';

/** The kind that a text such as "Injuries" names. */
export function kindNamed(section: Section, text = ''): string | undefined {
  const words = [text, Utils.singularize(text.slice(0, 200))].map(wordOf);
  return kindWordsOf(section).find(({ word }) => words.includes(word))?.kind;
}

/** "Skills" of "book.xlsx, Skills" and of "data/Skills.csv". */
export const sheetNameIn = (place: string) =>
  place.replace(/^.*(, |\/)/s, '').replace(/\.\w+$/, '');

/** A row with the cells that it leaves to its heading, its header or the name of its sheet. */
export function withImpliedCells(section: Section, batch: Batch, row: SourceRow): SourceRow {
  const { kind, group } = section.sheets ?? {};
  const cells = { ...row.cells };
  const headedKind = kindNamed(section, row.heading);
  if (group && row.heading && !headedKind) cells[group] ??= row.heading;
  if (kind && cells[kind] === undefined) {
    cells[kind] =
      headedKind ??
      kindNamed(section, batch.headers.name) ??
      kindNamed(section, sheetNameIn(batch.place));
  }
  return { ...row, cells };
}
