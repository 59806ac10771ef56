import { LIMITS, requireWithin } from '../limits.js';
import type { Span } from './document.js';
import type { Tally } from './grid-builder.js';
import { attributeOf, isElement } from './html-text.js';
import type { Element, HtmlLook, PageStyles } from './html-text.js';
import { textOf, type Shown } from './shown-text.js';

export interface TableRow {
  cells: (Shown | undefined)[];
  /** The merged cells that start in this row. */
  spans: Omit<Span, 'row'>[];
  /** The page says that it heads the columns. */
  isHeader: boolean;
  hidden: boolean;
  /** The text of the cells that take no room. */
  removed: string[];
  nested: { table: Element; look: HtmlLook }[];
}

const SECTIONS = ['thead', 'tbody', 'tfoot'];

export const childrenOf = ({ childNodes }: Element, ...tags: string[]): Element[] =>
  childNodes.filter(isElement).filter(({ tagName }) => tags.includes(tagName));

/** Google Sheets saves its row numbers, its column letters and the bar beside frozen cells too. */
const isContent = (cell: Element) =>
  !/headers-background|freezebar-/.test(attributeOf(cell, 'class') ?? '');

const reach = (cell: Element, name: string) => parseInt(attributeOf(cell, name) ?? '1');

/** Lays out the cells of a table in rows and columns, as a browser does. */
export function tableRows(
  table: Element,
  look: HtmlLook,
  { styles, name, tally }: { styles: PageStyles; name: string; tally: Tally },
): TableRow[] {
  const sections = SECTIONS.flatMap((tag) => childrenOf(table, tag));
  return sections.flatMap((section) => {
    const sectionLook = styles.lookOf(section, look);
    const elements = childrenOf(section, 'tr');
    /** By column, the first row that no cell from above reaches into. */
    const freeFrom: number[] = [];

    return elements.map((element, index) => {
      const { hidden = false, ...rowLook } = styles.lookOf(element, sectionLook);
      const own = childrenOf(element, 'td', 'th').filter(isContent);
      const isHeader = section.tagName === 'thead' || own.every(({ tagName }) => tagName === 'th');
      const row: TableRow = { cells: [], spans: [], isHeader, hidden, removed: [], nested: [] };
      let column = 0;
      for (const cell of own) {
        if (styles.isRemoved(cell)) {
          const text = textOf(styles.shown({ ...cell, attrs: [] }, {}));
          row.removed.push(text);
          continue;
        }
        while ((freeFrom[column] ?? 0) > index) column += 1;
        const rowsLeft = elements.length - index;
        const rows = reach(cell, 'rowspan');
        const span = {
          column,
          rows: rows === 0 ? rowsLeft : Math.min(Math.max(1, rows || 1), rowsLeft),
          columns: Math.min(Math.max(1, reach(cell, 'colspan') || 1), LIMITS.columns.most),
        };
        requireWithin('columns', column + 1, name);
        row.cells[column] = styles.shown(cell, rowLook, (inner, around) =>
          row.nested.push({ table: inner, look: { ...around, hidden: hidden || around.hidden } }),
        );
        if (span.rows > 1 || span.columns > 1) row.spans.push(span);
        for (const end = column + span.columns; column < end; column += 1) {
          freeFrom[column] = index + span.rows;
        }
      }
      tally.add(0, column - own.length);
      return row;
    });
  });
}
