import { byKey } from '../../../server/collections.js';
import { Refusal, type Database, type Problem, type Work } from '../../../server/index.js';
import type { ContentChange, ContentPlugin, Sections } from '../../content/index.js';
import type { ReleaseValues } from '../models.js';
import { Proposal } from './proposal.js';
import { retireRowsInUse } from './retire-rows-in-use.js';
import { loadChanges } from './stored-changes.js';

const RELEASES_KEPT = 32;

interface CachedProposal {
  stamp: string;
  changes: ContentChange[];
  proposal?: Proposal;
}

/**
 * A cache key for one state of a release. The time is in it because a rolled-back edit's number is
 * used again.
 */
export function stampOf({ id, revision, editedAt, version }: ReleaseValues): string {
  return [id, revision, editedAt.getTime(), version].join();
}

const inBookOrder =
  ({ names }: Sections) =>
  (one: ContentChange, other: ContentChange) =>
    names.indexOf(one.section) - names.indexOf(other.section) || byKey(one, other);

/**
 * Caches proposals, because every page that a curator opens reads their draft, which can be very
 * large.
 */
export class Proposals {
  readonly #database: Database;
  readonly #content: ContentPlugin;
  /** The least recently used comes first. */
  readonly #shared = new Map<number, CachedProposal>();

  constructor(database: Database, content: ContentPlugin) {
    this.#database = database;
    this.#content = content;
  }

  async of(release: ReleaseValues): Promise<Proposal> {
    const live = await this.#content.rulebook();
    const kept = await this.#keep(release);
    if (kept.proposal?.live !== live) kept.proposal = new Proposal(live, kept.changes);
    const { proposal, changes } = kept;
    if (release.reverts === null || release.publishedAt) return proposal;

    // Rosters may start to use a release's rows while its revert waits for review, so check again.
    const adjusted = await retireRowsInUse(this.#database, live, changes);
    const isSame = adjusted.every((change, index) => change === changes[index]);
    return isSame ? proposal : new Proposal(live, adjusted);
  }

  /** The reasons, other than conflicts, for which publishing would be refused. */
  async faultsOf(work: Work, proposal: Proposal): Promise<Problem[]> {
    const { problems, plan } = proposal;
    if (problems.length > 0 || plan.changes.length === 0) {
      return problems.map((problem) => proposal.describe(problem));
    }
    try {
      await this.#content.beforeChange.run({ ...plan, work });
      return [];
    } catch (error) {
      if (error instanceof Refusal) return [{ path: '', message: error.message }];
      throw error;
    }
  }

  /**
   * A dry run uses its own copy of the cache, so that nothing it loads is kept after the rollback.
   */
  get #kept(): Map<number, CachedProposal> {
    const work = this.#database.currentWork;
    if (!work?.dryRun) return this.#shared;
    if (!work.memory.has(this)) {
      work.memory.set(this, new Map([...this.#shared].map(([id, kept]) => [id, { ...kept }])));
    }
    return work.memory.get(this) as Map<number, CachedProposal>;
  }

  /**
   * Callers do not share a load: one that holds a connection could wait for another that needs one.
   */
  async #keep(release: ReleaseValues): Promise<CachedProposal> {
    const stamp = stampOf(release);
    let kept = this.#kept.get(release.id);
    if (kept?.stamp !== stamp) {
      const { registry } = this.#content;
      const changes = await loadChanges(this.#database, registry, release);
      kept = { stamp, changes: changes.sort(inBookOrder(registry)) };
    }
    this.#kept.delete(release.id);
    this.#kept.set(release.id, kept);
    for (const id of [...this.#kept.keys()].slice(0, -RELEASES_KEPT)) this.#kept.delete(id);
    return kept;
  }
}
