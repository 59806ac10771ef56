import { LIMITS, requireWithin } from '../limits.js';
import type { Grid, GridRow } from './document.js';
import { gridOf } from './grid.js';

const HEADING = /^(#{1,6})\s(.*)/;
const BOLD_LINE = /^\*\*([^*|]+)\*\*:?$/;
const FENCE = /^(```|~~~)/;
const ENTITIES: Record<string, string> = {
  amp: '&',
  apos: "'",
  cent: '¢',
  gt: '>',
  lt: '<',
  mdash: '—',
  minus: '−',
  nbsp: ' ',
  ndash: '–',
  quot: '"',
};

function cellsOf(line: string): string[] {
  const cells = line.split(/(?<!\\)\|/);
  return cells.slice(line.startsWith('|') ? 1 : 0, cells.at(-1) === '' ? -1 : undefined);
}

/** The line of dashes under a table's header. */
function isRule(line: string): boolean {
  return line.includes('|') && line.includes('-') && /^[\s|:-]+$/.test(line);
}

export const hasMarkdownTable = (text: string) => text.split('\n', 1000).some(isRule);

function character(entity: string, name: string): string {
  if (!name.startsWith('#')) return Object.hasOwn(ENTITIES, name) ? (ENTITIES[name] ?? '') : entity;
  const code = Number(`0${name.slice(1)}`);
  return code > 0 && code <= 0x10ffff ? String.fromCodePoint(code) : entity;
}

/** What a reader of the page would see. Links are left to whatever reads names. */
function plainText(markup: string): string {
  return markup
    .replace(/<sup>[^<]*<\/sup>|\[\^\w+\]/gi, '')
    .replace(/<br ?\/?>/gi, ' ')
    .replace(/<\/?(?:a|b|i|em|strong|span|small)\b[^<>]*>/gi, '')
    .replace(/(?<![\\\w*])(\*{1,3}|_{1,3}|`)([^\s*_`](?:[^*_`]*[^\s*_`\\])?)\1(?!\w)/g, '$2')
    .replace(/\\([!-/:-@[-`{-~])/g, '$1')
    .replace(/&(#?\w{1,8});/g, character);
}

/** Reads the tables of a page and the headings over them. Its prose and code are left out. */
export function parseMarkdown(name: string, text: string): Grid {
  const lines = text.split('\n', LIMITS.rows.most + 2).map((line) => line.trim());
  requireWithin('rows', lines.length - 1, name);
  const rows: GridRow[] = [];
  const titles = new Set<GridRow>();
  let within: 'prose' | 'code' | 'table' = 'prose';

  for (const [index, line] of lines.entries()) {
    const number = index + 1;
    const [, level, heading = BOLD_LINE.exec(line)?.[1]] = HEADING.exec(line) ?? [];
    if (FENCE.test(line)) within = within === 'code' ? 'prose' : 'code';
    else if (within === 'code') continue;
    else if (heading !== undefined && !isRule(lines[number] ?? '')) {
      const row: GridRow = { number, cells: [plainText(heading)], is: 'heading' };
      rows.push(row);
      if (level === '#') titles.add(row);
      within = 'prose';
    } else if (!line.includes('|')) within = 'prose';
    else if (within !== 'table' && isRule(lines[number] ?? '')) {
      rows.push({ number, cells: cellsOf(line).map(plainText), is: 'header' });
      within = 'table';
    } else if ((within === 'table' || line.startsWith('|')) && !isRule(line)) {
      rows.push({ number, cells: cellsOf(line).map(plainText) });
    }
  }
  // A single first-level heading is the page's title, not a category.
  const kept = titles.size === 1 ? rows.filter((row) => !titles.has(row)) : rows;
  return gridOf(name, 'markdown', kept);
}
