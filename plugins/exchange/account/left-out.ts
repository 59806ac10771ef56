import { groupBy } from '../../../server/collections.js';
import type { Grid, LeftOut } from '../files/document.js';
import type { Omission, Unused } from './fates.js';

const EXAMPLES = 3;
const EXAMPLE = /^.{0,60}/su;

const WHAT: Record<LeftOut['reason'], string> = {
  'hidden sheet': 'A hidden sheet',
  'hidden row': 'A hidden row',
  'hidden column': 'A hidden column',
  'hidden text': 'Text that does not show',
  'struck through': 'What is struck through',
  'footnote mark': 'A footnote mark',
  comment: 'A comment',
  code: 'A block of code',
  prose: 'Text outside the tables that looks like prices',
};

export const fateOfAside = (reason: LeftOut['reason']): Unused => ({
  is: 'left out',
  what: WHAT[reason],
  reason: 'It is not read.',
});

/** These are asides by nature, and only worth a warning if they could hold a price. */
const ASIDES: LeftOut['reason'][] = ['footnote mark', 'comment', 'code'];

const hasDigit = ({ cells }: LeftOut) => cells.some((cell) => /\d/.test(cell));

function example({ row, cells }: LeftOut): string {
  const text = cells.filter(Boolean).join(', ').replace(/\s+/g, ' ');
  const [start = ''] = EXAMPLE.exec(text) ?? [];
  return `“${start}${start === text ? '' : '…'}” in row ${row}`;
}

/** What a file holds besides the rows of its grid: one omission for each reason. */
export function leftOutOf({ name, leftOut }: Grid): Omission[] {
  return [...groupBy(leftOut, ({ reason }) => reason)].map(([reason, all]) => {
    const numbered = all.filter(hasDigit);
    const examples = (numbered.length > 0 ? numbered : all).slice(0, EXAMPLES).map(example);
    return {
      place: name,
      what: WHAT[reason],
      reason: `It has ${examples.join(', ')}${all.length > examples.length ? ', and more' : ''}.`,
      count: all.length,
      warns: numbered.length > 0 || !ASIDES.includes(reason),
    };
  });
}
