import { groupBy } from '../../../server/collections.js';
import {
  changeInWords,
  MERGEABLE,
  mergedInto,
  titleOfChange,
  withSurvivors,
} from '../../content/index.js';
import { isSameRow } from '../../content/index.js';
import type { ContentChange, Rulebook } from '../../content/index.js';
import type { Proposal } from '../drafts/proposal.js';
import type { ReleaseValues } from '../models.js';
import { fieldsInWords, kindOf, priceInWords } from './diff.js';
import { ListEffects } from './list-effects.js';
import { pricesOf } from './prices.js';

const BOOKKEEPING = ['source', 'page', 'notes', 'status', 'withdrawn', 'mergedInto'];
const COSTS = ['cost', 'baseCost'];

export const NOTE_FORMATS = ['text', 'markdown'] as const;

const STYLES = {
  text: { title: '', heading: '', escape: (words: string) => words },
  markdown: {
    title: '# ',
    heading: '## ',
    escape: (words: string) => words.replace(/[\\`*_[\]<>#|~&]/g, '\\$&'),
  },
};

/** The line that tells of a merge covers the duplicate's parts, and the rows that named it. */
function followsFromMerge(book: Rulebook, { section, key, before, after }: ContentChange): boolean {
  if (mergedInto(after)) return !MERGEABLE.some((name) => name === section);
  if (!before) return false;
  const moved = withSurvivors(book, { section, key, row: before }).row;
  return moved !== before && (!after || isSameRow(moved, after));
}

/** "Long rifle 30¢ → 35¢". Nothing for a change that only curators would notice. */
function lineFor(book: Rulebook, lists: ListEffects, change: ContentChange): string | undefined {
  const title = titleOfChange(book, change);
  if (lists.isUnfelt(change) || followsFromMerge(book, change)) return undefined;
  const costs = lists.costsBehind(change);
  if (costs) {
    const [before, after] = [priceInWords(book, costs.before), priceInWords(book, costs.after)];
    return before === after ? undefined : `${title} ${before} → ${after}`;
  }

  const kind = kindOf(change);
  const fields = fieldsInWords(book, change)
    .filter(({ field }) => !BOOKKEEPING.includes(field))
    .filter(
      ({ field }) =>
        field !== 'lists' || change.section !== 'fighterTypes' || lists.reachesType(change.key),
    );
  if (kind === 'deleted') return `${title}: removed`;
  if (mergedInto(change.after)) return changeInWords(book, change);
  if (kind === 'retired') return `${title}: withdrawn`;
  if (kind === 'created') {
    const cost = pricesOf(book, change.section, change.after).get('')?.cost;
    const items = fields
      .filter(({ field }) => field === 'items')
      .map(({ label, after }) => `${label} ${after}`);
    const prices = cost == null ? items : [book.currency.display(cost)];
    return [`${title}: new`, ...prices].join(', ');
  }

  const [only] = fields;
  if (kind === 'updated' && fields.length === 1 && only && COSTS.includes(only.field)) {
    return `${title} ${only.before} → ${only.after}`;
  }
  const parts = fields.map(
    ({ field, label, before, after }) =>
      `${field === 'items' ? label : label.toLowerCase()} ${before} → ${after}`,
  );
  if (kind === 'restored') parts.unshift('available again');
  return parts.length > 0 ? `${title}: ${parts.join('; ')}` : undefined;
}

/** A release as players would want to read it. */
export function playerNotes(
  { name, notes }: ReleaseValues,
  proposal: Proposal,
  format: (typeof NOTE_FORMATS)[number],
): string {
  const { changes, names } = proposal;
  const lists = new ListEffects(proposal);
  const { title, heading, escape } = STYLES[format];
  const oneLine = (words: string) => escape(words.replace(/\s+/g, ' '));
  const sections = [...groupBy(changes, ({ section }) => section)].flatMap(([section, rows]) => {
    const lines = rows.flatMap((change) => lineFor(names, lists, change) ?? []).sort();
    if (lines.length === 0) return [];
    const list = lines.map((line) => `- ${oneLine(line)}`).join('\n');
    return [heading + names.sections.get(section).plural, list];
  });
  const blocks = [title + oneLine(name), ...(notes ? [escape(notes)] : []), ...sections];
  return `${blocks.join('\n\n')}\n`;
}
