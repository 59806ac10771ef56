import type { Work } from '../../../server/index.js';
import { planWrites, resultOf, revisionsBetween, rowOf } from '../../content/index.js';
import { stateAfter, titleOfChange } from '../../content/index.js';
import type { ContentWrite, Drafting, Origin, Plan } from '../../content/index.js';
import type { ReleaseServices } from '../services.js';
import { HANDED_IN, hasStatusIn } from '../statuses.js';
import { currentDraftOf, lockCurrentDraft, setCurrentDraft } from './current-draft.js';
import { openDraft, storePlan } from './edit.js';
import { overlapWarnings } from './overlaps.js';
import { rebased } from './rebase.js';
import { isPerson, openReleasesBy, releasesInView } from './releases-in-view.js';
import type { ReleasesInView } from './releases-in-view.js';
import { askWhereToSave } from './where-to-save.js';

/** Shows each editor their unpublished work, and sends their saves to their current draft. */
export function drafting(services: ReleaseServices): Drafting {
  const { content, proposals } = services;

  /** Asks if a person has no draft, or touches a row of something else that they handed in. */
  async function askIfInDoubt(work: Work, { below, current }: ReleasesInView, plan: Plan) {
    const own = (await openReleasesBy(services, work.actor)).reverse();
    const handedIn = own.filter((one) => hasStatusIn(HANDED_IN, one));
    if (!current) {
      if (handedIn.length === 0) return;
      askWhereToSave('You have work that is not published yet.', [null, ...own]);
    }
    for (const { release, proposal } of (await proposals.stack(below)).reverse()) {
      const change = plan.changes.find((one) => proposal.changeTo(one));
      if (!change || !handedIn.some(({ id }) => id === release.id)) continue;
      const title = titleOfChange(plan.before, change);
      askWhereToSave(`${title} is also changed in “${release.name}”.`, [current, release]);
    }
  }

  /** The same edits without the releases above the draft, whose own changes must not slip into it. */
  async function planBeneath(work: Work, { all, above }: ReleasesInView, seen: Plan) {
    const book = await proposals.bookOf(all.slice(0, -above.length));
    const writes = seen.changes.flatMap((change) => {
      const own = rebased(book, change, rowOf(book, change));
      return own ? { ...stateAfter(own), path: change.path } : [];
    });
    const { changes, problems, conflicts } = planWrites(book, writes);
    if (changes.length < seen.changes.length || problems.length + conflicts.length > 0) {
      askWhereToSave('This goes on from work that comes after your draft.', above.toReversed());
    }
    return content.check(work, book, writes);
  }

  async function saveToDraft(work: Work, writes: readonly ContentWrite[], origin: Origin) {
    const draft = await lockCurrentDraft(services, work);
    const view = await releasesInView(services, work.actor, draft);
    const { below, above } = view;
    const seen = await content.check(work, await proposals.bookOf(view.all), writes);
    if (seen.changes.length === 0) {
      return view.current ? storePlan(services, work, view.current, seen) : resultOf(seen);
    }
    const plan = above.length > 0 ? await planBeneath(work, view, seen) : seen;
    // Screens preview a save by a dry run, and the question can wait for the real one.
    const mayAsk = isPerson(work.actor) && !draft.chosen && !work.dryRun;
    if (mayAsk && below.length > 0) await askIfInDoubt(work, view, plan);

    const release = view.current ?? (await openDraft(services, work));
    if (!view.current) await setCurrentDraft(work, release);
    const saved = await storePlan(services, work, release, plan, { origin, beneath: below });
    if (!isPerson(work.actor)) return saved;
    const apart = [release, ...above].map(({ id }) => id);
    const bases = release.buildsOn;
    const overlaps = await overlapWarnings(work, plan.before, plan.changes, { apart, bases });
    return { ...saved, warnings: [...saved.warnings, ...overlaps] };
  }

  /** A live save leaves a conflict in every open release that has the same row. */
  async function saveLive(work: Work, writes: readonly ContentWrite[], origin: Origin) {
    const saved = await content.write(work, writes, origin);
    if (saved.version === null) return saved;
    const book = await content.rulebook();
    const changes = await revisionsBetween(work, book.sections, saved.version - 1, saved.version);
    const overlaps = await overlapWarnings(work, book, changes);
    return { ...saved, warnings: [...saved.warnings, ...overlaps] };
  }

  return {
    async rulebookFor(actor, live) {
      const { all } = await releasesInView(services, actor);
      return all.length > 0 ? proposals.bookOf(all) : live;
    },

    async save(work, writes, origin) {
      const { live } = await currentDraftOf(services, work.actor);
      if (!live) return saveToDraft(work, writes, origin);
      return isPerson(work.actor) ? saveLive(work, writes, origin) : undefined;
    },
  };
}
