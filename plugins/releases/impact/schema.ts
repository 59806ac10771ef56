import { z } from 'zod';

const totals = z.object({ rating: z.int(), stash: z.int() });
const row = { section: z.string(), key: z.string(), title: z.string() };

const someRosters = z.object({
  rosters: z.int(),
  items: z
    .array(z.object({ key: z.string(), name: z.string(), message: z.string() }))
    .describe('At most 1,000 of them, each with one of the notes concerned.'),
});

const legalitySchema = z.object({
  illegal: someRosters.describe('Those that have no breach before, and one afterwards.'),
  legal: someRosters.describe('Those that lose their last breach.'),
  affectedRules: z.int().describe('`rules` has the first 20: breaches, and the widest, first.'),
  rules: z.array(
    z.object({
      check: z.string(),
      rule: z.string(),
      title: z.string(),
      isBreach: z.boolean(),
      added: someRosters.describe('Those that get a note of this rule.'),
      worse: someRosters.describe('Those that get no new note of it, but have one made worse.'),
      cleared: someRosters.describe('Those that lose one. For a breach, their last of this rule.'),
    }),
  ),
});

export const impactSchema = z.object({
  rosters: z.int().describe('How many rosters move in rating or stash.'),
  rising: z.int(),
  falling: z.int(),
  total: totals.describe('What the moves add up to.'),
  settlement: z
    .object({
      rosters: z.int().describe('How many rosters are charged or refunded.'),
      charged: z.int(),
      refunded: z.int(),
    })
    .optional()
    .describe('The credits that move. Only where price changes are settled.'),
  histogram: z
    .array(z.object({ from: z.int(), to: z.int(), rosters: z.int() }))
    .describe('By the move of rating and stash together. Both ends belong to a bin.'),
  houses: z.array(z.object({ key: z.string(), name: z.string(), rosters: z.int(), total: totals })),
  causes: z
    .array(z.object({ ...row, rosters: z.int() }))
    .describe('The changes that move the most rosters.'),
  items: z
    .array(
      z.object({
        key: z.string(),
        name: z.string(),
        house: z.string().describe('Its name.'),
        before: totals,
        after: totals,
        credits: z
          .int()
          .optional()
          .describe('With `settlement`: its refund, or if negative, its charge.'),
      }),
    )
    .describe('The biggest movers, at most 1,000.'),
  legality: legalitySchema
    .optional()
    .describe('How the rosters’ notes change. Not for a published release: notes are not stored.'),
  flagged: z.int().describe('How many changes are unusual. `flags` has the first of them.'),
  flags: z.array(z.object({ ...row, message: z.string() })),
});

export type Impact = z.output<typeof impactSchema>;
export type Legality = z.output<typeof legalitySchema>;
export type SomeRosters = z.output<typeof someRosters>;
export type Figures = z.output<typeof totals>;

const outcomes = [
  z.object({ status: z.literal('ready'), impact: impactSchema, at: z.iso.datetime() }),
  z.object({ status: z.literal('blocked'), reason: z.string() }),
] as const;

export type PreviewOutcome = z.output<(typeof outcomes)[number]>;

export const previewSchema = z.intersection(
  z.object({
    path: z.string().describe('Read this again while it is running.'),
    basis: z
      .enum(['live', 'draft', 'ledger'])
      .describe(
        'What "before" is: live prices, your draft’s, or for a published release, history.',
      ),
  }),
  z.discriminatedUnion('status', [
    ...outcomes,
    z.object({ status: z.literal('running'), done: z.int(), total: z.int() }),
  ]),
);

export type Preview = z.output<typeof previewSchema>;
