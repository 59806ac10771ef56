import type { LeftOut } from './document.js';
import { tidyCell } from './grid.js';

/** How some text is set, as far as that changes what it says. */
export interface Look {
  raised?: boolean;
  struck?: boolean;
  hidden?: boolean;
}

export interface Run extends Look {
  text: string;
}

export interface MarkedText {
  text: string;
  indent?: number;
  /** All of `text` is struck through. */
  struck?: boolean;
  /** What the cell holds besides `text`. */
  without?: { reason: LeftOut['reason']; text: string }[];
}

/** A cell as the curator sees it, tidied. Most are nothing but text. */
export type Shown = string | MarkedText;

const WIDTHS: Partial<Record<string, number>> = { '\t': 4, '\u2002': 2, '\u2003': 4, '\u3000': 4 };
/** Raised, but no footnote: 1st, 3+ and 8". */
const PART_OF_THE_TEXT = /^(st|nd|rd|th|[+"”″°™®])$/i;

export const textOf = (cell: Shown = '') => (typeof cell === 'string' ? cell : cell.text);

export function indentOf(text: string): number {
  const [spaces = ''] = /^[^\S\r\n\ufeff]{1,100}/.exec(text) ?? [];
  let width = 0;
  for (const space of spaces) width += WIDTHS[space] ?? 1;
  return width;
}

export function shownText(written: string, indent = indentOf(written)): Shown {
  const text = tidyCell(written);
  return text && indent > 0 ? { text, indent } : text;
}

function reasonToLeaveOut({ text, hidden, struck, raised }: Run) {
  if (!text.trim()) return undefined;
  if (hidden) return 'hidden text';
  if (struck) return 'struck through';
  return raised && !PART_OF_THE_TEXT.test(text.trim()) ? 'footnote mark' : undefined;
}

/** A dash before a struck name, or a star after it, does not bring the name back. */
function isAllStruck(runs: readonly Run[]): boolean {
  const first = runs.findIndex(({ struck }) => struck);
  const saysSomething = ({ text, struck, raised }: Run, index: number) =>
    !struck && !raised && (index < first ? /[\p{L}\p{N}]/u : /[^\s*†‡¢]/).test(text);
  return first >= 0 && !runs.some(saysSomething);
}

/** What is left of some text without its hidden and struck parts, and its footnote marks. */
export function shownRuns(runs: readonly Run[], inset = 0): Shown {
  const visible = runs.filter(({ text, hidden }) => !hidden && text.trim());
  const isAllRaised = visible.every(({ raised }) => raised);
  const struck = isAllStruck(visible);
  const without: NonNullable<MarkedText['without']> = [];
  let written = '';
  let isGap = false;
  for (const run of runs) {
    const reason = reasonToLeaveOut({
      ...run,
      struck: run.struck && !struck,
      raised: run.raised && !isAllRaised,
    });
    if (reason) without.push({ reason, text: tidyCell(run.text) });
    // The digits on either side of a gap must not join into one number.
    else if (isGap && /^\d\d$/.test(written.slice(-1) + run.text.charAt(0)))
      written += `\n${run.text}`;
    else written += run.text;
    isGap = reason !== undefined;
  }
  const indent = inset + indentOf(runs.map(({ text }) => text).join(''));
  if (!struck && without.length === 0) return shownText(written, indent);
  return { text: tidyCell(written).replace(/ {2,}/g, ' '), indent, struck, without };
}
