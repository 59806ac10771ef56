import { callApi, localTimeText, path, type Sent } from '../../../admin/screens/index.js';
import type { Page } from '../../../server/index.js';
import { currency } from '../../pricing/screens/index.js';
import type { LedgerLine, Totals } from '../../rosters/index.js';
import type { HistoryChoices } from '../history-choices.js';
import type { DescribedEntry } from '../history.js';
import { filterInWords, ledgerQueryOf, type HistoryFilter } from './history-filter.js';

const LARGEST_PAGE = 500;

export type ShownEntry = Sent<DescribedEntry>;

const fromTo = (before: number, after: number) =>
  `${currency.format(before)} → ${currency.format(after)}`;

export const nameOfLine = ({ fighter, partOf, name }: LedgerLine) =>
  [fighter, partOf, name].filter(Boolean).join(' › ');

export const moveOfLine = ({ before, after }: LedgerLine) =>
  before === null ? 'added' : after === null ? 'removed' : fromTo(before, after);

export function lineText(line: LedgerLine): string {
  const delta = currency.format((line.after ?? 0) - (line.before ?? 0), { sign: true });
  return `- ${nameOfLine(line)}: ${moveOfLine(line)}, ${delta}${line.why ? ` (${line.why})` : ''}`;
}

/** "rating 310¢ → 320¢", for each total that moved. */
export function movedTotals(before: Totals, delta: Totals): string[] {
  return (['rating', 'stash', 'credits'] as const)
    .filter((total) => delta[total] !== 0)
    .map(
      (total) =>
        `${total === 'credits' ? currency.name : total} ${fromTo(before[total], before[total] + delta[total])}`,
    );
}

function entryText({
  at,
  before,
  delta,
  description,
  undoneBy,
  causes,
  lines,
}: ShownEntry): string {
  return [
    [localTimeText(at, true), ...movedTotals(before, delta)].join(' · '),
    description + (undoneBy ? ' (undone later)' : ''),
    ...causes.map((cause) => `- Rulebook: ${cause.description}, in “${cause.title}”`),
    ...lines.map(lineText),
  ].join('\n');
}

/** The history for a reply: every entry that passes the filter, oldest first, as a story is told. */
export async function historyText(roster: { key: string; name: string }, filter: HistoryFilter) {
  const route = path`/rosters/${roster.key}`;
  const entries: ShownEntry[] = [];
  let cursor: string | null = null;
  do {
    const query = { ...ledgerQueryOf(filter), limit: LARGEST_PAGE };
    const page: Page<ShownEntry> = await callApi({
      path: `${route}/ledger`,
      query: { ...query, cursor },
    });
    entries.push(...page.items);
    cursor = page.next;
  } while (cursor);

  const choices = await callApi<HistoryChoices>({ path: `${route}/history-choices` });
  const words = filterInWords(filter, choices);
  return [
    `History of ${roster.name}${words && ` (${words})`}`,
    ...(entries.length > 0 ? entries.toReversed().map(entryText) : ['No change matches.']),
  ].join('\n\n');
}
