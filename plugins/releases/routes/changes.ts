import { z } from 'zod';
import { groupBy } from '../../../server/collections.js';
import * as server from '../../../server/index.js';
import { changeInWords, rowOf, saveResultSchema, titleOfChange } from '../../content/index.js';
import type { ContentChange, Sections } from '../../content/index.js';
import { conflictSchema, conflictView } from '../drafts/conflicts.js';
import { addChanges } from '../drafts/edit.js';
import type { Proposal } from '../drafts/proposal.js';
import { resolutionSchema, resolveConflicts } from '../drafts/resolve.js';
import { dependentsOf, requireChange, takeOutChange } from '../drafts/take-out-change.js';
import { findRelease, type ReleaseServices } from '../services.js';
import { hasStatusIn, OPEN } from '../statuses.js';
import { diffOf, diffSchema } from '../wording/diff.js';
import { flagsOf } from '../wording/flags.js';
import { rowsSchema, sliceOf, sliceSchema, writesOf } from './schemas.js';

const { readRoute, writeRoute, STAFF } = server;

const changeQuery = (sections: Sections) =>
  server.serialPageQuery.extend({
    section: sections.nameSchema.optional(),
    search: server.text().optional().describe('Words that its title must contain.'),
    flagged: server.flag.describe('Only those that are unusual or have a problem.'),
  });

const changesSchema = (sections: Sections) =>
  sliceSchema(
    diffSchema(sections).extend({
      isLive: z.boolean().describe('The live rulebook has a row with this key.'),
      problems: z.array(z.string()),
    }),
  );

const conflictsSchema = (sections: Sections) =>
  sliceSchema(conflictSchema(sections)).extend({ contentVersion: z.int() });

const dependentsSchema = sliceSchema(
  z.object({ section: z.string(), key: z.string(), text: z.string() }),
).extend({ revision: z.int() });

export type DependentsPage = z.output<typeof dependentsSchema>;
export type ChangesPage = z.output<ReturnType<typeof changesSchema>>;
export type ConflictsPage = z.output<ReturnType<typeof conflictsSchema>>;

function changesPage(
  proposal: Proposal,
  isOpen: boolean,
  { section, search, flagged, ...page }: z.output<ReturnType<typeof changeQuery>>,
): ChangesPage {
  const { names, live } = proposal;
  const problems = groupBy(isOpen ? proposal.problems : [], ({ change }) => change);
  const isFound = server.matcherFor(search);
  const matches = (change: ContentChange) =>
    (section ?? change.section) === change.section &&
    isFound(() => titleOfChange(names, change)) &&
    (!flagged || problems.has(change) || flagsOf(names, change).length > 0);

  const { items, ...rest } = sliceOf(proposal.changes.filter(matches), page);
  const told = items.map((change) => ({
    ...diffOf(names, change),
    isLive: rowOf(live, change) !== null,
    problems: (problems.get(change) ?? []).map(({ message }) => message),
  }));
  return { items: told, ...rest };
}

export function changeRoutes(services: ReleaseServices): server.Route[] {
  const { proposals } = services;
  const { registry } = services.content;
  return [
    readRoute({
      path: '/releases/:release/changes',
      summary: 'List a release’s changes, field by field',
      roles: STAFF,
      query: changeQuery(registry),
      response: changesSchema(registry),
      async handle({ params, query }) {
        const release = await findRelease(services, params.release);
        return changesPage(await proposals.of(release), hasStatusIn(OPEN, release), query);
      },
    }),
    writeRoute({
      method: 'POST',
      path: '/releases/:release/changes',
      summary: 'Save rows into a release, all or nothing',
      roles: ['curator'],
      body: rowsSchema(registry),
      response: saveResultSchema,
      handle: ({ work, params, body }) =>
        addChanges(services, work, params.release, writesOf(registry, body)),
    }),
    writeRoute({
      method: 'DELETE',
      path: '/releases/:release/changes/:section/:key',
      summary: 'Take a change out of a release',
      roles: ['curator'],
      query: z.object({
        withDependents: server.flag.describe('Also takes out the changes that depend on it.'),
        revision: z.coerce
          .number()
          .int()
          .optional()
          .describe('Refuses if the release is no longer at this revision.'),
      }),
      handle: ({ work, query, params: { release, section, key } }) =>
        takeOutChange(services, work, release, { section: registry.require(section), key }, query),
    }),
    readRoute({
      path: '/releases/:release/changes/:section/:key/dependents',
      summary: 'List the changes that depend on a change',
      roles: STAFF,
      query: server.serialPageQuery,
      response: dependentsSchema,
      async handle({ params, query }): Promise<DependentsPage> {
        const release = await findRelease(services, params.release);
        const proposal = await proposals.of(release);
        const change = requireChange(proposal, {
          ...params,
          section: registry.require(params.section),
        });
        const { items, ...rest } = sliceOf(
          hasStatusIn(OPEN, release) ? dependentsOf(proposal, change) : [],
          query,
        );
        const told = items.map((each) => ({
          section: each.section,
          key: each.key,
          text: changeInWords(proposal.names, each),
        }));
        return { items: told, ...rest, revision: release.revision };
      },
    }),
    readRoute({
      path: '/releases/:release/conflicts',
      summary:
        'List the rows that changed after they were drafted, with base, live and draft values',
      roles: STAFF,
      query: server.serialPageQuery,
      response: conflictsSchema(registry),
      async handle({ params, query }): Promise<ConflictsPage> {
        const release = await findRelease(services, params.release);
        const proposal = await proposals.of(release);
        const { items, ...rest } = sliceOf(
          hasStatusIn(OPEN, release) ? proposal.conflicts : [],
          query,
        );
        const told = items.map((change) => conflictView(proposal, change));
        return { items: told, ...rest, contentVersion: proposal.live.version };
      },
    }),
    writeRoute({
      method: 'POST',
      path: '/releases/:release/resolutions',
      summary: 'Choose a side for some conflicts',
      roles: ['curator'],
      body: resolutionSchema(registry),
      status: 204,
      handle: ({ work, params, body }) => resolveConflicts(services, work, params.release, body),
    }),
  ];
}
