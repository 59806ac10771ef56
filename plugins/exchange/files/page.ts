import { defaultTreeAdapter, parse, parseFragment } from 'parse5';
import { requireWithin } from '../limits.js';
import type { Grid, LeftOut } from './document.js';
import { GridBuilder, Tally, type RowMarks } from './grid-builder.js';
import { tidyCell } from './grid.js';
import { childrenOf, tableRows, type TableRow } from './html-table.js';
import { attributeOf, BLOCKS, isElement, isText, PageStyles, sourceText } from './html-text.js';
import type { Element, HtmlLook, Node } from './html-text.js';
import { textOf, type Shown } from './shown-text.js';

/** The level of a caption or a line in bold. */
const LOWEST_LEVEL = 7;
const WITH_CURRENCY = /\d ?(\p{Sc}|(credits?|creds?|cr|gc|pts?|points?)\b)|\p{Sc} ?\d/iu;
/** `Rope: 5`, `Rope - 5`, `Rope (5)`, `Rope.....5` and `Rope | 5`. */
const ENDS_IN_AMOUNT = /\p{L}[*)]? ?([:=|(,;\t…]|\.\.+| \p{Pd}) ?\+?\d{1,4}[ *|).]*$/u;

const looksLikePrice = (line: string, isListed: boolean) =>
  WITH_CURRENCY.test(line) ||
  ENDS_IN_AMOUNT.test(line.slice(-80)) ||
  (isListed && /\p{L} \+?\d+$/u.test(line.slice(-80)));

const hasAmount = (cells: readonly (Shown | undefined)[]) =>
  cells.some((cell) => /^\W{0,2}\d[\d.,]*( ?[\p{L}\p{Sc}]+)?$/u.test(textOf(cell).slice(0, 40)));

const filled = ({ cells }: TableRow) => cells.filter((cell) => textOf(cell));

/** The parser slows down with the square of the depth, so that is limited as it goes. */
function withinDepth(name: string) {
  let depth = 0;
  const onItemPush = () => requireWithin('xmlNesting', (depth += 1), name);
  return { treeAdapter: { ...defaultTreeAdapter, onItemPush, onItemPop: () => void (depth -= 1) } };
}

/** Reads the tables of a page and the headings over them, and notes what else looks like prices. */
export class Page {
  title?: string;
  /** The line of the source that is being read. Without one, rows are simply counted. */
  line = 0;
  hasTable = false;
  private readonly tally: Tally;
  private readonly grid: GridBuilder;
  private readonly styles = new PageStyles();
  private readonly madeUpHeaders = new Set<number>();
  private lastNumber = 0;
  private statedHeaders = 0;
  private tables = 0;
  private prose = { text: '', isBold: true, isListed: false };

  /** `takes` may read an element itself, and then says so. */
  constructor(
    private readonly name: string,
    private readonly takes?: (element: Element, look: HtmlLook) => boolean,
  ) {
    this.tally = new Tally(name);
    this.grid = new GridBuilder(name, this.tally);
  }

  read(html: string): this {
    const { childNodes } = parse(html, withinDepth(this.name));
    childNodes.forEach((node) => this.readHead(node));
    childNodes.forEach((node) => this.walk(node, {}));
    return this;
  }

  finish(): Grid {
    // One table with no header cells is a spreadsheet that was saved as a page.
    const isSheet = !this.takes && this.tables === 1 && this.statedHeaders === 0;
    const grid = this.grid.finish(isSheet ? 'workbook' : 'page');
    const titles = grid.rows.filter(({ level }) => level === 1);
    // A single first-level heading is the page's title, not a category.
    const title = titles.length === 1 ? titles[0] : undefined;
    const rows = grid.rows.filter(
      (row) => row !== title && !(isSheet && this.madeUpHeaders.has(row.number)),
    );
    if (isSheet) for (const row of rows) if (row.is === 'header') delete row.is;
    return { ...grid, title: title?.cells[0] ?? this.title, rows };
  }

  /** What a piece of HTML shows, as a cell. */
  shown(html: string, look: HtmlLook): Shown {
    const [cell] = parseFragment(`<td>${html}`, withinDepth(this.name)).childNodes;
    return cell && isElement(cell) ? this.styles.shown(cell, look) : '';
  }

  addRow(cells: readonly (Shown | undefined)[], marks: RowMarks): number {
    this.lastNumber = this.nextNumber;
    // A header is often broken only to keep its column narrow.
    const oneLine = (cell?: Shown) => {
      const text = textOf(cell).replaceAll('\n', ' ');
      return typeof cell === 'object' ? { ...cell, text } : text;
    };
    this.grid.add(this.lastNumber, marks.is ? Array.from(cells, oneLine) : cells, marks);
    this.hasTable ||= marks.is === 'header' && !marks.reason;
    return this.lastNumber;
  }

  /** Starts a table whose source does not say which row is the header. It may have none. */
  addFirstRow(cells: readonly (Shown | undefined)[]): number {
    if (!hasAmount(cells)) return this.addRow(cells, { is: 'header' });
    this.lastNumber = Math.max(this.line - 1, this.lastNumber + 1);
    const header = Array.from(cells, (_, at) => `Column ${at + 1}`);
    this.grid.add(this.lastNumber, header, { is: 'header' });
    this.madeUpHeaders.add(this.lastNumber);
    this.hasTable = true;
    return this.addRow(cells, {});
  }

  /** Each line of the text is left out by itself. */
  leaveOut(reason: LeftOut['reason'], text: string, from = this.nextNumber): void {
    for (const [index, line] of text.split('\n').entries()) {
      const row = this.takes ? from + index : from;
      this.grid.leaveOut({ reason, row, cells: [tidyCell(line)] });
    }
  }

  private get nextNumber(): number {
    return Math.max(this.line, this.lastNumber + 1);
  }

  private readHead(node: Node): void {
    if (!isElement(node)) return;
    if (node.tagName === 'style') this.styles.addSheet(sourceText(node));
    else if (node.tagName === 'title') this.title ??= tidyCell(sourceText(node)) || undefined;
    else if (node.tagName !== 'svg') node.childNodes.forEach((child) => this.readHead(child));
  }

  private addComment(node: Node): void {
    if (isElement(node)) return node.childNodes.forEach((child) => this.addComment(child));
    // Those that start so are instructions to old versions of Office.
    if (node.nodeName !== '#comment' || /^\[(end)?if/.test(node.data)) return;
    this.leaveOut('comment', node.data.replace(/<[^<>]*>/g, ' ').replace(/\s+/g, ' '));
  }

  private walk(node: Node, outer: HtmlLook): void {
    if (!isElement(node)) {
      const text = outer.raised ? '' : sourceText(node);
      this.prose.text += text;
      this.prose.isBold &&=
        /^[\s:]*$/.test(text) || (!!outer.bold && !outer.hidden && !outer.struck);
      return this.addComment(node);
    }
    if (!isText(node)) return;
    const { tagName } = node;
    const look = this.styles.lookOf(node, outer);
    if (BLOCKS.has(tagName)) this.endLine();
    if (this.takes?.(node, look)) return;
    if (/^h[1-6]$/.test(tagName)) return this.addHeading(node, look, Number(tagName[1]));
    if (tagName === 'pre') return this.leaveOut('code', sourceText(node), this.nextNumber + 1);
    if (tagName === 'table') return this.addTable(node, look);
    this.walkWithin(node, look);
  }

  private walkWithin(element: Element, look: HtmlLook): void {
    const { isListed } = this.prose;
    this.prose.isListed ||= element.tagName === 'li' || element.tagName === 'dd';
    for (const child of element.childNodes) this.walk(child, look);
    if (BLOCKS.has(element.tagName)) this.endLine();
    this.prose.isListed = isListed;
  }

  private endLine(): void {
    const { isBold, isListed } = this.prose;
    const text = tidyCell(this.prose.text).replace(/\s+/g, ' ');
    this.prose = { text: '', isBold: true, isListed };
    if (!text) return;
    if (isBold && !isListed) {
      this.addRow([text.replace(/ ?:$/, '')], { is: 'heading', level: LOWEST_LEVEL });
    } else if (looksLikePrice(text, isListed)) this.leaveOut('prose', text);
    if (this.line > 0) this.line += 1;
  }

  private addHeading(element: Element, { hidden, ...look }: HtmlLook, level: number): void {
    const shown = this.styles.shown({ ...element, attrs: [] }, look);
    if (hidden) this.leaveOut('hidden text', textOf(shown));
    else if (textOf(shown)) this.addRow([shown], { is: 'heading', level });
  }

  private addTable(table: Element, look: HtmlLook): void {
    const { styles, name, tally } = this;
    const rows = tableRows(table, look, { styles, name, tally });
    const isData = rows.some((row) => filled(row).length > 1 && row.nested.length === 0);
    const isLayout = !isData && rows.some(({ nested }) => nested.length > 0);
    const hasHeader = rows.some((row) => row.isHeader && filled(row).length > 0);
    if ((isLayout && !hasHeader) || attributeOf(table, 'role') === 'presentation') {
      return this.walkWithin(table, look);
    }
    for (const caption of childrenOf(table, 'caption')) {
      this.addHeading(caption, styles.lookOf(caption, look), LOWEST_LEVEL);
    }
    this.tables += 1;
    if (hasHeader) this.statedHeaders += 1;
    this.addRows(rows);
    this.addComment(table);
    for (const row of rows) {
      for (const nested of row.nested) {
        const [owner] = filled(row);
        if (owner && !row.hidden) this.addRow([owner], { is: 'heading', level: LOWEST_LEVEL });
        this.walk(nested.table, nested.look);
      }
    }
  }

  private addRows(rows: readonly TableRow[]): void {
    const isWide = rows.some((row) => filled(row).length > 1);
    let isHeaded = false;
    for (const row of rows) {
      const { cells, hidden } = row;
      const own = filled(row);
      for (const text of row.removed) this.leaveOut('hidden text', text);
      let number;
      if (hidden) number = this.addRow(cells, { reason: 'hidden row' });
      else if (isHeaded || own.length === 0) number = this.addRow(cells, {});
      else if (isWide && own.length === 1 && textOf(cells[0])) {
        this.addRow(own, { is: 'heading', level: LOWEST_LEVEL });
        continue;
      } else {
        isHeaded = true;
        number = row.isHeader ? this.addRow(cells, { is: 'header' }) : this.addFirstRow(cells);
      }
      for (const span of row.spans) this.grid.merge({ ...span, row: number });
    }
  }
}

export const parseHtml = (name: string, html: string): Grid => new Page(name).read(html).finish();
