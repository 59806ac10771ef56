import { z } from 'zod';
import { named } from '../../server/index.js';
import type { Rulebook } from '../content/index.js';
import { explain, priceRoster, type Line, type Offer } from '../pricing/index.js';
import { FIGHTER_STATES, rosterFacts, withMerges } from '../rosters/index.js';
import { summaryOf, summarySchema, totalsSchema } from '../rosters/index.js';
import type { RosterTree } from '../rosters/index.js';

/** A priced line that also says why in words. */
export interface ExplainedLine extends Line {
  readonly why: string;
  readonly lines: readonly ExplainedLine[];
}

const offerSchema = z.object({
  tier: z.string(),
  amount: z.int(),
  source: z.object({ section: z.string(), key: z.string() }).nullable(),
  detail: z.string().optional(),
  words: z.string().optional().describe('How a plugin’s tier explains it.'),
}) satisfies z.ZodType<Omit<Offer, 'tier' | 'source'>>;

const lineSchema = offerSchema.extend({
  kind: z.string(),
  key: z.string(),
  name: z.string(),
  why: z.string(),
  buyer: z
    .object({ fighterType: z.string().nullable(), description: z.string() })
    .optional()
    .describe('Whose prices these are, if not the present holder’s.'),
  beat: z.array(offerSchema).describe('The offers of the tiers that lost, in order.'),
  lines: z.array(z.lazy(() => partSchema)).describe('Its parts, as lines like this one.'),
});

const partSchema: z.ZodType = named('Line', lineSchema);

const fighterLineSchema = lineSchema.extend({
  state: z.enum(FIGHTER_STATES),
  countsIn: z.enum(['rating', 'stash']).nullable().describe('The total that it adds to, if any.'),
  lines: z.array(partSchema),
});

export const breakdownSchema = named(
  'Breakdown',
  summarySchema.extend({
    contentVersion: z.int(),
    stored: totalsSchema.extend({ wealth: z.int() }),
    fighters: z.array(fighterLineSchema),
  }),
);

function explained<Priced extends Line>(line: Priced, book: Rulebook): Priced & ExplainedLine {
  return {
    ...line,
    why: explain(line, book),
    lines: line.lines.map((part) => explained(part, book)),
  };
}

/** A roster priced now, every line explained, beside what is stored. */
export function breakdownOf(book: Rulebook, tree: RosterTree) {
  const { fighters, ...totals } = priceRoster(book, withMerges(book, tree));
  return {
    ...summaryOf(tree),
    ...totals,
    contentVersion: book.version,
    stored: rosterFacts(tree),
    fighters: fighters.map((line, index) => ({
      ...explained(line, book),
      // The line of what the roster itself holds comes last, and has no fighter.
      state: tree.fighters[index]?.state ?? 'active',
    })),
  };
}

export type Breakdown = ReturnType<typeof breakdownOf>;
