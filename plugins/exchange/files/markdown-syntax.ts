import MarkdownIt, { type StateBlock, type StateInline } from 'markdown-it';

/** A line of a table, with its cells still in Markdown. */
export interface TableLine {
  /** Counted from 0. */
  line: number;
  cells: string[];
  isHeader: boolean;
}

const CELL_END = /\\.|\[\[[^[\]]{1,200}\]\]|\|/g;
const WIKI_LINK = /\[\[([^[\]|]{1,200})(?:\|([^[\]]{1,200}))?\]\](?!\()/y;
const FOOTNOTE = /\[\^([\w-]{1,40})\]/y;
/** A tag of MDX, whose attributes may be code: `<Tip text={'Loud'}>`. */
const COMPONENT = /<([a-z][\w.]*)(?:\s(?:=>|[^<>]){0,500}?)?(\/?)(?<!=)>/iy;

/** The line of dashes under a table's header. */
export const isRule = (line: string) =>
  line.includes('|') && line.includes('-') && /^[\s|:-]+$/.test(line);

function cellsOf(line: string): string[] {
  const cells: string[] = [];
  let start = 0;
  for (const { 0: found, index } of line.matchAll(CELL_END)) {
    if (found !== '|') continue;
    if (index > 0) cells.push(line.slice(start, index));
    start = index + 1;
  }
  if (start < line.length) cells.push(line.slice(start));
  return cells.map((cell) => cell.replaceAll('\\|', '|'));
}

/**
 * Stands in for the parser's own rule for tables, which loses text without a word: the cells past
 * the header's last, the rows after a blank line, and a table whose dashes miss a column.
 */
function table(state: StateBlock, start: number, end: number, silent: boolean): boolean {
  const textAt = (line: number) =>
    line < end ? state.src.slice(state.bMarks[line], state.eMarks[line]).trim() : '';
  const isHeader = (line: number) => textAt(line).includes('|') && isRule(textAt(line + 1));
  if (!textAt(start).startsWith('|') && !isHeader(start)) return false;
  if (silent) return true;

  const lines: TableLine[] = [];
  const goesOn = (text: string) => text.includes('|') && !/^(#{1,6}\s|```|~~~)/.test(text);
  let line = start;
  do {
    const [text, first] = [textAt(line), line === start];
    if (!isRule(text) || (first && isHeader(line))) {
      lines.push({ line, cells: cellsOf(text), isHeader: first && isHeader(line) });
    }
    line += 1;
  } while (goesOn(textAt(line)));
  state.push('table', '', 0).meta = lines;
  state.line = line;
  return true;
}

/** What wikis, MDX and price lists have that CommonMark has not. Each gives HTML, or declines. */
const EXTENSIONS: [RegExp, (found: RegExpExecArray, escape: (text: string) => string) => string][] =
  [
    [WIKI_LINK, ([, page = '', label], escape) => escape(label ?? page.replace(/^.*[#/]/, ''))],
    [FOOTNOTE, ([, mark = '']) => `<sup>[${mark}]</sup>`],
    // 2*3*4 is a product, and must not come out as 234.
    [/(?<=\w)\*(?=\w)/y, () => '*'],
    [
      COMPONENT,
      ([tag, name = '', closed], escape) => {
        const isComponent = /^[A-Z].*[a-z]/.test(name);
        if (closed && isComponent) return `<span hidden>${escape(tag)}</span>`;
        return tag.includes('={') ? `<${name}>` : '';
      },
    ],
  ];

function extension(state: StateInline, silent: boolean): boolean {
  for (const [pattern, toHtml] of EXTENSIONS) {
    pattern.lastIndex = state.pos;
    const found = pattern.exec(state.src);
    const html = found && toHtml(found, state.md.utils.escapeHtml);
    if (!html || pattern.lastIndex > state.posMax) continue;
    if (!silent) state.push('html_inline', '', 0).content = html;
    state.pos = pattern.lastIndex;
    return true;
  }
  return false;
}

/** As in MDX, indented text is not code: tables are often indented within a tag. */
export function markdownParser(): MarkdownIt {
  const parser = new MarkdownIt({ html: true, breaks: true }).disable('code');
  parser.block.ruler.at('table', table, { alt: ['paragraph', 'reference'] });
  parser.inline.ruler.after('text', 'extension', extension);
  return parser;
}
