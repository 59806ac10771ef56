import { ModelResource, screensIn } from '../../../admin/index.js';
import type { AdminPart, AdminResource, ResourceExtension } from '../../../admin/index.js';
import { STAFF } from '../../../server/index.js';
import type { StateGraph } from '../../state-machine/index.js';
import { currentDraftOf } from '../drafts/current-draft.js';
import type { Drafted } from '../drafts/drafted.js';
import { layerOf, releasesInView, standingsFor } from '../drafts/releases-in-view.js';
import { countUnread } from '../notifications/stored-notifications.js';
import { countSentBack, countToReview } from '../review/turns.js';
import type { ReleaseServices } from '../services.js';
import { diffOf } from '../wording/diff.js';

const screen = screensIn<typeof import('../screens/index.js')>(
  new URL('../screens/index.js', import.meta.url),
);

const curators = ['curator'] as const;
const moderators = ['moderator'] as const;
const team = [...curators, ...moderators];

export function releasesAdmin(services: ReleaseServices, graph: StateGraph): AdminPart {
  const onRelease = { resources: ['releases'], roles: STAFF };
  const onRow = { resources: services.content.registry.names, roles: STAFF };
  return {
    resources: [releasesResource(services, graph)],
    extensions: [draftedRows(services)],
    pages: [
      {
        name: 'inbox',
        label: 'Inbox',
        roles: moderators,
        screen: screen('InboxPage'),
        navigation: { group: 'Changes', order: 200 },
        count: (actor) => countToReview(services.database, actor),
      },
      {
        name: 'release-notifications',
        label: 'Notifications',
        roles: team,
        screen: screen('NotificationsPage'),
        count: (actor) => countUnread(services.database, actor),
      },
    ],
    slots: [
      { slot: 'top', roles: team, screen: screen('NotificationBell'), order: 90 },
      { slot: 'banner', roles: curators, screen: screen('DraftBar') },
      { slot: 'banner', roles: ['support'], screen: screen('ViewingBar') },
      { slot: 'home', roles: moderators, screen: screen('InboxPanel'), order: 20 },
      { slot: 'home', roles: curators, screen: screen('OwnReleasesPanel'), order: 21 },
      { ...onRelease, slot: 'record.badges', screen: screen('ReleaseBadge') },
      { ...onRelease, slot: 'record.buttons', screen: screen('ReleasePageButtons') },
      { ...onRow, slot: 'record.badges', screen: screen('DraftMark') },
      { ...onRow, slot: 'record.banner', screen: screen('PendingChanges') },
      { ...onRow, slot: 'record.aside', screen: screen('DraftedFields'), order: 10 },
      { ...onRow, slot: 'record.panels', screen: screen('RowHistory'), order: 80 },
      { slot: 'content.form', roles: curators, screen: screen('PendingInForm'), order: 10 },
      { slot: 'content.form', roles: curators, screen: screen('FormImpact') },
    ],
  };
}

function releasesResource(
  { database, Release }: ReleaseServices,
  graph: StateGraph,
): AdminResource {
  const choices = graph.states.map(({ name, label, tone }) => ({ value: name, label, tone }));
  return {
    id: 'releases',
    source: new ModelResource(Release),
    label: 'Releases',
    singular: 'release',
    description:
      'Every change to the rulebook: those being drafted or reviewed, and all that went live.',
    whenEmpty: 'Edit any price: a curator’s first save opens a draft.',
    roles: STAFF,
    navigation: { group: 'Changes', order: 210 },
    count: (actor) => countSentBack(database, actor),
    properties: {
      name: { label: 'Name', in: ['list'] },
      status: { label: 'Status', in: ['list', 'filter'], choices },
      changeCount: { label: 'Changes', in: ['list'] },
      createdBy: { label: 'Opened by', in: ['list', 'filter'] },
      editedAt: { label: 'Last changed', in: ['list'] },
      direct: { label: 'Saved straight to live', in: ['filter'] },
      notes: { label: 'Notes', in: [] },
    },
    title: 'name',
    search: ['name', 'notes'],
    sort: { sortBy: 'editedAt', direction: 'desc' },
    recordScreen: screen('ReleasePage'),
    actions: {
      new: {
        type: 'resource',
        label: 'New draft',
        roles: curators,
        variant: 'primary',
        dialog: true,
        screen: screen('NewDraft'),
      },
    },
  };
}

/** Marks the rows that are not live yet, and lets a retirement wait in a draft like any edit. */
function draftedRows(services: ReleaseServices): ResourceExtension {
  const statusAction = (label: string, from: string) =>
    ({
      type: 'record',
      label,
      roles: curators,
      dialog: true,
      screen: screen('DraftStatus'),
      when: ({ params }: { params: Record<string, unknown> }) =>
        params.drafting === true && params.status === from,
    }) as const;

  return {
    resources: services.content.registry.names,
    actions: {
      draftRetirement: statusAction('Retire in draft', 'active'),
      draftRestoration: statusAction('Restore in draft', 'retired'),
    },
    async annotate(records, { actor, resource }) {
      const draft = await currentDraftOf(services, actor);
      const { all } = await releasesInView(services, actor, draft);
      const layers = await services.proposals.stack(all);
      const section = services.content.registry.require(resource);
      for (const { id: key, params } of records) {
        const { release, proposal } = layerOf(layers, { section, key }) ?? {};
        const change = proposal?.changeTo({ section, key });
        params.drafting = !draft.live;
        if (!release || !proposal || !change) continue;
        params.drafted = {
          release: release.id,
          status: release.status,
          isCurrent: release.id === draft.release?.id,
          diff: diffOf(proposal.names, change),
        } satisfies Drafted;
      }
    },
    async remarks(keys, { actor, resource }) {
      const standingOf = await standingsFor(services, actor);
      const section = services.content.registry.require(resource);
      return keys.map((key) => standingOf?.({ section, key }));
    },
  };
}
