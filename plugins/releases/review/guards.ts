import { hasRole } from '../../../server/index.js';
import type { Objections, Step } from '../../state-machine/index.js';
import { publishFirst } from '../drafts/bases.js';
import { conflictsInWords } from '../drafts/conflicts.js';
import type { Proposals } from '../drafts/proposals.js';
import type { ReleaseRow, ReleaseValues } from '../models.js';

const FAULTS_LISTED = 20;
const PLUGIN_MISSING =
  'Some of its changes belong to a plugin that is not installed. Have it put back, or make the other changes in a new draft.';

export type ReviewStep = Step<ReleaseRow>;

export const byModerator = ({ actor }: ReviewStep) => hasRole(actor, ['moderator']);
export const byAdmin = ({ actor }: ReviewStep) => actor.role === 'admin';
export const byAuthor = ({ actor, instance }: ReviewStep) => actor.id in instance.authors;

/** A moderator is the author of a revert that they drafted. */
export const byWriter = (step: ReviewStep) => hasRole(step.actor, ['curator']) || byAuthor(step);

export function reviewGuards(proposals: Proposals) {
  /** Conflicts are not checked here. Publishing refuses them with the base, live and draft rows. */
  async function publishable({ work, instance, metadata }: ReviewStep): Promise<Objections> {
    if (instance.changeCount === 0) return ['It holds no changes yet.'];
    const proposal = await proposals.of(instance);
    if (proposal.changes.length < instance.changeCount) return [PLUGIN_MISSING];
    const faults = await proposals.faultsOf(work, proposal);
    const { revision = instance.revision } = metadata;
    return [
      revision !== instance.revision && 'It was edited after you opened it. Read it again first.',
      proposal.plan.changes.length === 0 && 'Live content already has all of its changes.',
      ...faults.slice(0, FAULTS_LISTED),
    ];
  }

  async function sound(step: ReviewStep): Promise<Objections> {
    return [conflictsInWords(await proposals.of(step.instance)), ...(await publishable(step))];
  }

  /** It can be reviewed at any time, but goes live only after the releases that it builds on. */
  async function nextToPublish(step: ReviewStep): Promise<Objections> {
    const bases = await proposals.basesOf(step.instance);
    return [...bases.map(publishFirst), ...(await publishable(step))];
  }

  async function schedulable(step: ReviewStep): Promise<Objections> {
    const time = Date.parse(String(step.metadata.publishAt));
    const late = (await proposals.basesOf(step.instance)).filter(
      ({ publishAt }) => !publishAt || publishAt.getTime() >= time,
    );
    const inTurn = (base: ReleaseValues) =>
      `${publishFirst(base)} Schedule that for an earlier time.`;
    return [...late.map(inTurn), ...(await sound(step))];
  }

  return { sound, nextToPublish, schedulable };
}
