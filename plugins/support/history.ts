import { z } from 'zod';
import { groupBy } from '../../server/collections.js';
import { capitalised, pageOf, type Page, type Reader } from '../../server/index.js';
import { changeInWords, revisionsById, type Rulebook } from '../content/index.js';
import { PRICES_CHANGED } from '../facts/index.js';
import type { Currency } from '../pricing/index.js';
import { readEntries, TOTALS, totalsSchema } from '../rosters/index.js';
import type { EntryFilter, LedgerEntry, LedgerLine, Totals } from '../rosters/index.js';

const NUMBERS = ['two', 'three', 'four', 'five', 'six', 'seven', 'eight', 'nine', 'ten'];
const LINES_IN_A_SENTENCE = 4;

const causeSchema = z.object({
  section: z.string(),
  key: z.string(),
  description: z.string(),
  actor: z.string(),
  at: z.date(),
  version: z.int(),
  title: z.string().describe('The release or import that it was part of.'),
  link: z.string().nullable(),
});

export type Cause = z.output<typeof causeSchema>;

export const ledgerLineSchema = z.object({
  fighter: z.string(),
  fighterKey: z.string().optional(),
  partOf: z.string().optional(),
  name: z.string().optional(),
  before: z.int().nullable(),
  after: z.int().nullable(),
  why: z.string().optional(),
});

export const entrySchema = z.object({
  id: z.int(),
  at: z.date(),
  kind: z.string(),
  actor: z.string(),
  summary: z.string(),
  description: z.string().describe('The whole entry in one sentence.'),
  before: totalsSchema,
  delta: totalsSchema,
  lines: z.array(ledgerLineSchema),
  causes: z.array(causeSchema).describe('The content changes behind a recalculation.'),
  undoes: z.int().nullable().describe('The id of the entry that this one undoes.'),
  undoneBy: z.int().nullable().describe('The id of the entry that undid this one.'),
});

export interface DescribedEntry extends Omit<
  LedgerEntry,
  'causes' | 'contentVersion' | 'transfer' | 'counterpartId'
> {
  description: string;
  causes: Cause[];
  undoneBy: number | null;
}

/** "Rating +10¢, credits -10¢". */
function deltaInWords(delta: Totals, currency: Currency): string {
  const moved = TOTALS.filter((total) => delta[total] !== 0);
  const words = moved.map(
    (total) =>
      `${total === 'credits' ? currency.name : total} ${currency.format(delta[total], { sign: true })}`,
  );
  const sentence = words.join(', ') || 'no total moved';
  return capitalised(sentence);
}

function lineInWords(
  { fighter, name = fighter, before, after }: LedgerLine,
  currency: Currency,
): string {
  if (before === null) return `${name} came in at ${currency.format(after ?? 0)}`;
  if (after === null) return `${name} at ${currency.format(before)} dropped out`;
  return `${name} went from ${currency.format(before)} to ${currency.format(after)}`;
}

/** "Long rifle went from 30¢ to 35¢ (two held)". */
function linesInWords(lines: readonly LedgerLine[], currency: Currency): string {
  const phrases = [...groupBy(lines, (line) => lineInWords(line, currency))].map(
    ([phrase, { length }]) =>
      length > 1 ? `${phrase} (${NUMBERS[length - 2] ?? length} held)` : phrase,
  );
  const rest = phrases.splice(LINES_IN_A_SENTENCE).length;
  return phrases.join('; ') + (rest > 0 ? `; and ${rest} more` : '');
}

function describe(
  { kind, delta, summary, lines, actor }: LedgerEntry,
  causes: readonly Cause[],
  currency: Currency,
): string {
  const moved = deltaInWords(delta, currency);
  if (causes.length === 0) return `${moved}: ${summary}, by ${actor}`;
  const editors = [...new Set(causes.map((cause) => cause.actor))].join(' and ');
  if (kind === 'merge') return `${moved}: ${summary}, by ${editors}`;
  const notes = summary.slice(PRICES_CHANGED.length);
  return `${moved}: ${linesInWords(lines, currency)}, changed by ${editors}${notes}`;
}

/** A page of a roster's ledger, newest first, with its causes looked up and put in words. */
export async function ledgerPage(
  reader: Reader,
  book: Rulebook,
  rosterId: number,
  { limit, ...filter }: EntryFilter & { limit: number },
): Promise<Page<DescribedEntry>> {
  const rows = await readEntries(reader, rosterId, { ...filter, limit: limit + 1 });
  const { items, next } = pageOf(rows, limit, ({ id }) => id);
  const revisions = await revisionsById(
    reader,
    book.sections,
    items.flatMap(({ causes }) => causes),
  );
  const known = new Map(
    revisions.map((revision) => {
      const { section, key, actor, at, version, title, link } = revision;
      const description = changeInWords(book, revision);
      return [revision.id, { section, key, description, actor, at, version, title, link }];
    }),
  );
  const undoings = await reader.rows<{ id: number; undoes: number }>(
    'SELECT id, undoes FROM ledger_entries WHERE roster_id = $1 AND undoes = ANY($2)',
    [rosterId, items.map(({ id }) => id)],
  );
  const described = items.map((entry) => {
    const { contentVersion, transfer, counterpartId, ...shown } = entry;
    const causes = entry.causes.flatMap((id) => known.get(id) ?? []);
    const undoneBy = undoings.find(({ undoes }) => undoes === entry.id)?.id ?? null;
    return { ...shown, causes, undoneBy, description: describe(entry, causes, book.currency) };
  });
  return { items: described, next };
}
