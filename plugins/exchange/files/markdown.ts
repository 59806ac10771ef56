import type { Token } from 'markdown-it';
import { LIMITS, requireWithin } from '../limits.js';
import type { Grid } from './document.js';
import { attributeOf, type Element, type HtmlLook } from './html-text.js';
import { Page } from './page.js';
import { isRule, markdownParser, type TableLine } from './markdown-syntax.js';
import { shownText, type Shown } from './shown-text.js';

const FRONT_MATTER = /^---[ \t]*\n(?=[\w-]+:)([^]*?)\n(?:---|\.\.\.)[ \t]*(?=\n|$)/;
/** Those of HTML, MDX and Obsidian. Code comes first, as a comment cannot start within it. */
const COMMENT =
  /^```[^]*?(?:^```|(?![^]))|`[^`\n]*`|<!--([^]*?)(?:-->|(?![^]))|\{\/\*([^]*?)(?:\*\/\s*\}|(?![^]))|(?<!\S)%%([^]*?)%%/gm;
const HEADING_ID = / \{#[\w-]+\}$/;
/** MDX closes any tag so. HTML would take all that follows for the content of these. */
const SELF_CLOSED = /<(iframe|script|style|textarea|title|template|select)\b[^<>]*\/>/gi;
const MARKUP = /[\\`*_~[<&]/;

const parser = markdownParser();
/** For the Markdown right under a tag such as `<details>`, which CommonMark takes for more HTML. */
const parserWithinTags = markdownParser().disable('html_block');

export const hasMarkdownTable = (text: string) => text.split('\n', 1000).some(isRule);

const lineEnds = (text: string) => text.replace(/[^\n]+/g, '');

/** A comment can hide a part of a row or many rows, so comments go first. The lines stay in place. */
function withoutComments(text: string, page: Page): string {
  let [line, counted] = [1, 0];
  return text.replace(COMMENT, (whole, html?: string, mdx?: string, obsidian?: string, at = 0) => {
    const comment = html ?? mdx ?? obsidian;
    if (comment === undefined) return whole;
    line += lineEnds(text.slice(counted, (counted = at as number))).length;
    page.leaveOut('comment', comment, line);
    return lineEnds(whole);
  });
}

/**
 * The page as HTML, with an element before each block that gives its line. Its tables, which may
 * be huge, are only referred to, and put into `tables`.
 */
function toHtml(text: string, tables: TableLine[][], links: object, from = 0, reader = parser) {
  const html = (token: Token): string => {
    const line = from + (token.map?.[0] ?? 0);
    if (token.type === 'table') {
      const lines = token.meta as TableLine[];
      for (const row of lines) row.line += from;
      return `<table data-lines="${tables.push(lines) - 1}"></table>`;
    }
    if (token.type === 'html_block' && /^[ \t]*(\||#{1,6} |:?-+:? *\|)/m.test(token.content)) {
      return toHtml(token.content, tables, links, line, parserWithinTags);
    }
    const last = token.children?.at(-1);
    if (last) last.content = last.content.replace(HEADING_ID, '');
    const start = token.map && token.type !== 'inline' ? `<wbr data-line="${line + 1}">` : '';
    return start + reader.renderer.render([token], reader.options, links);
  };
  return reader.parse(text, links).map(html).join('');
}

/** Reads a page as it is shown: as HTML, some of whose tables are written with pipes. */
export function parseMarkdown(name: string, whole: string): Grid {
  requireWithin('rows', whole.split('\n', LIMITS.rows.most + 2).length - 1, name);
  const tables: TableLine[][] = [];
  const links = {};
  const page: Page = new Page(name, takes);

  function shown(source: string, look: HtmlLook): Shown {
    // Spaces only line up the pipes. Other blanks, such as no-break spaces, indent.
    const cell = source.slice(Math.max(0, source.search(/[^ \t]/)));
    if (!MARKUP.test(cell) && !look.struck) return shownText(cell);
    return page.shown(parser.renderInline(cell, links), look);
  }

  function takes(element: Element, { hidden, ...look }: HtmlLook): boolean {
    page.line = Number(attributeOf(element, 'data-line')) || page.line;
    const lines = tables[Number(attributeOf(element, 'data-lines'))]?.splice(0);
    const reason = hidden ? 'hidden row' : undefined;
    for (const { line, cells: sources, isHeader } of lines ?? []) {
      const cells = sources.map((cell) => shown(cell, look));
      page.line = line + 1;
      if (isHeader) page.addRow(cells, { is: 'header', reason });
      else if (page.hasTable || hidden) page.addRow(cells, { reason });
      else page.addFirstRow(cells);
    }
    return lines !== undefined;
  }

  const [frontMatter = '', settings = ''] = FRONT_MATTER.exec(whole) ?? [];
  page.title = /^title: *(["']?)(.+)\1$/m.exec(settings)?.[2];
  const text = withoutComments(lineEnds(frontMatter) + whole.slice(frontMatter.length), page);
  page.read(toHtml(text, tables, links).replace(SELF_CLOSED, '<$1></$1>'));
  // A tag that is never closed, such as <script>, hides all that follows it.
  for (const { line, cells } of tables.flat())
    page.leaveOut('hidden text', cells.join('|'), line + 1);
  return page.finish();
}
