import { z } from 'zod';
import { groupBy } from '../../../server/collections.js';
import { matcherFor, serialPageQuery, text, type Actor } from '../../../server/index.js';
import { rowIdText, type Sections } from '../../content/index.js';
import type { Proposal } from '../drafts/proposal.js';
import { listComments } from '../review/comments.js';
import { changesSince, lastReviewOf, type LastReview } from '../review/last-review.js';
import type { Release } from '../review/machine.js';
import type { ReleaseServices } from '../services.js';
import { hasStatusIn, OPEN, SUBMITTED } from '../statuses.js';
import { diffSchema } from '../wording/diff.js';
import { entriesOf, type Entries, type Entry } from './entries.js';
import { linesOf } from './lines.js';

export const tableQuery = (sections: Sections) =>
  serialPageQuery.extend({
    /** A submitted release opens on what is new to the moderator who has reviewed it before. */
    show: z.enum(['all', 'sinceReview']).optional(),
    section: sections.nameSchema.optional(),
    kind: diffSchema(sections).shape.kind.optional(),
    only: z.enum(['prices', 'flagged', 'commented']).optional(),
    search: text().optional(),
  });

export type TableQuery = z.output<ReturnType<typeof tableQuery>>;

const tally = <Name extends string>(entries: readonly Entry[], nameOf: (entry: Entry) => Name) =>
  Object.fromEntries(
    [...groupBy(entries, nameOf)].map(([name, { length }]) => [name, length]),
  ) as Partial<Record<Name, number>>;

const kindsIn = (entries: readonly Entry[]) => tally(entries, ({ kind }) => kind);

function sectionsIn({ book, entries }: Entries) {
  const bySection = groupBy(entries, ({ change }) => change.section);
  return book.sections.all.flatMap(({ name, plural }) => {
    const own = bySection.get(name);
    return own ? [{ section: name, label: plural, kinds: kindsIn(own) }] : [];
  });
}

function describeReview(release: Release, review: LastReview, { entries }: Entries) {
  return {
    reviewedAt: review.reviewedAt.toISOString(),
    counts: tally(entries, ({ change }) => change.since ?? 'added'),
    total: entries.length,
    formerName: review.name === release.name ? null : review.name,
    hasNewNotes: review.notes !== release.notes,
  };
}

/** Gives the overview of a release, and a stretch of the lines that match a filter. */
export function changeTable({ database, proposals }: ReleaseServices) {
  // Every scroll asks again, so the sorted entries are kept for as long as their proposal is.
  const kept = new WeakMap<Proposal, Map<string, Entries>>();

  async function entriesFor(release: Release, proposal: Proposal, review?: LastReview) {
    const isOpen = hasStatusIn(OPEN, release);
    const known = kept.get(proposal) ?? new Map<string, Entries>();
    const id = [isOpen, review?.reviewerId, review?.revision].join();
    const entries =
      known.get(id) ??
      entriesOf(proposal, isOpen, review && (await changesSince(database, review, proposal)));
    kept.set(proposal, known.set(id, entries));
    return entries;
  }

  async function sinceReviewBy(actor: Actor, release: Release, proposal: Proposal) {
    const review = await lastReviewOf(database, release.id, actor.id);
    if (!review || review.revision === release.revision) return undefined;
    const listed = await entriesFor(release, proposal, review);
    return { listed, summary: describeReview(release, review, listed) };
  }

  return async (actor: Actor, release: Release, query: TableQuery) => {
    const { section, kind, only, search, limit, cursor = 0 } = query;
    const proposal = await proposals.of(release);
    const since = await sinceReviewBy(actor, release, proposal);
    const isWanted = query.show ? query.show === 'sinceReview' : hasStatusIn(SUBMITTED, release);
    const showsSince = isWanted && since !== undefined && since.summary.total > 0;
    const listed = showsSince ? since.listed : await entriesFor(release, proposal);
    const { book, entries } = listed;

    const commented = new Set(
      (await listComments(database, release.id)).map(({ change }) => change && rowIdText(change)),
    );
    const tests = {
      prices: ({ isPrice }: Entry) => isPrice,
      flagged: ({ remarks }: Entry) => remarks.length > 0,
      commented: ({ change }: Entry) => commented.has(rowIdText(change)),
    };
    const isFound = matcherFor(search);
    const matching = entries.filter(
      (entry) =>
        (section ?? entry.change.section) === entry.change.section &&
        (kind ?? entry.kind) === entry.kind &&
        (!only || tests[only](entry)) &&
        isFound(() => entry.title),
    );
    const lines = linesOf(book, matching);
    return {
      sinceReview: since?.summary ?? null,
      showsSince,
      overview: {
        total: entries.length,
        prices: entries.filter(tests.prices).length,
        flagged: entries.filter(tests.flagged).length,
        commented: entries.filter(tests.commented).length,
        kinds: kindsIn(entries),
        sections: sectionsIn(listed),
      },
      matching: matching.length,
      lineCount: lines.length,
      cursor,
      lines: lines.slice(cursor, cursor + limit).map((line) => line()),
    };
  };
}

export type ChangeTable = Awaited<ReturnType<ReturnType<typeof changeTable>>>;
