import { explain, type PricedRoster } from '../../pricing/index.js';
import { currency } from '../../pricing/screens/index.js';
import { everyRow, partsOf, type ReceiptRow } from './receipt-rows.js';

function rowText({ line, within, reason }: ReceiptRow): string {
  const bullet = within.length > 0 ? `${'  '.repeat(within.length)}- ` : '';
  const isPlain =
    !reason || (reason.tier === 'catalogue' && reason.detail === undefined && !reason.buyer);
  const why = isPlain ? '' : ` (${explain(reason, { currency })})`;
  return `${bullet}${line.name}: ${currency.format(line.amount)}${why}`;
}

/** The receipt for a reply. It has no columns, since mail and chat would not keep them aligned. */
export function receiptText(
  roster: PricedRoster & { name: string; houseName: string },
  when?: string,
): string {
  const { counted, stash, archived } = partsOf(roster);
  const paragraph = (row: ReceiptRow) => everyRow([row]).map(rowText).join('\n');
  const [rating, stashed, credits, wealth] = [
    roster.rating,
    roster.stash,
    roster.credits,
    roster.wealth,
  ].map((amount) => currency.format(amount));
  return [
    [`${roster.name} (${roster.houseName})`, when].filter(Boolean).join(', '),
    ...counted.map(paragraph),
    ...stash.filter(({ rows }) => rows.length > 0).map(paragraph),
    `Rating ${rating} + stash ${stashed} + ${currency.name} ${credits} = wealth ${wealth}`,
    ...archived.map(({ line }) => `${line.name} is archived, and not counted.`),
  ].join('\n\n');
}
