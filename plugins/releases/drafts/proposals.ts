import type { ModelStatic } from 'sequelize';
import { byKey } from '../../../server/collections.js';
import { Refusal, type Database, type Problem, type Work } from '../../../server/index.js';
import type { ContentChange, ContentPlugin, Rulebook, Sections } from '../../content/index.js';
import type { ReleaseRow, ReleaseValues } from '../models.js';
import type { Status } from '../statuses.js';
import { Proposal } from './proposal.js';
import { retireRowsInUse } from './retire-rows-in-use.js';
import { loadChanges } from './stored-changes.js';

const RELEASES_KEPT = 32;

interface CachedChanges {
  stamp: string;
  changes: ContentChange[];
}

export type ReleaseWithStatus = ReleaseRow & { status: Status };

/** One of several releases that lie on top of each other. Its proposal starts from those beneath. */
export interface Layer<Release = ReleaseWithStatus> {
  release: Release;
  proposal: Proposal;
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
  readonly #model: ModelStatic<ReleaseRow>;
  /** The least recently used comes first. */
  readonly #shared = new Map<number, CachedChanges>();
  readonly #proposals = new WeakMap<readonly ContentChange[], WeakMap<Rulebook, Proposal>>();

  constructor(database: Database, content: ContentPlugin, model: ModelStatic<ReleaseRow>) {
    this.#database = database;
    this.#content = content;
    this.#model = model;
  }

  /** Its changes, on top of live content and of the releases that it builds on. */
  async of(release: ReleaseValues): Promise<Proposal> {
    return this.#layOver(await this.bookOf(await this.basesOf(release)), release);
  }

  /** The open releases that have to be published before this one, the lowest first. */
  async basesOf(release: ReleaseValues): Promise<ReleaseWithStatus[]> {
    if (release.publishedAt) return [];
    const bases = await this.withBases(await this.#open(release.buildsOn));
    return bases.filter(({ id }) => id !== release.id);
  }

  /** These releases, each once, and each after those that it builds on. */
  async withBases(releases: readonly ReleaseWithStatus[]): Promise<ReleaseWithStatus[]> {
    const seen = new Set<number>();
    const ordered: ReleaseWithStatus[] = [];
    const visit = async (release: ReleaseWithStatus) => {
      if (seen.has(release.id)) return;
      seen.add(release.id);
      for (const base of await this.#open(release.buildsOn)) await visit(base);
      ordered.push(release);
    };
    for (const release of releases) await visit(release);
    return ordered;
  }

  /** Lays each release over live content and those before it. */
  async stack<Release extends ReleaseValues>(releases: readonly Release[]) {
    const layers: Layer<Release>[] = [];
    for (const release of releases) {
      const beneath = layers.at(-1)?.proposal.book ?? (await this.#content.rulebook());
      layers.push({ release, proposal: await this.#layOver(beneath, release) });
    }
    return layers;
  }

  /** The rulebook as publishing these, in this order, would leave it. */
  async bookOf(releases: readonly ReleaseValues[]): Promise<Rulebook> {
    return (await this.stack(releases)).at(-1)?.proposal.book ?? this.#content.rulebook();
  }

  async #open(ids: readonly number[]): Promise<ReleaseWithStatus[]> {
    if (ids.length === 0) return [];
    const open = await this.#model
      .scope('open')
      .findAll({ where: { id: [...ids] }, order: ['id'] });
    return open as ReleaseWithStatus[];
  }

  async #layOver(book: Rulebook, release: ReleaseValues): Promise<Proposal> {
    const { changes } = await this.#keep(release);
    const byBook = this.#proposals.get(changes) ?? new WeakMap<Rulebook, Proposal>();
    const proposal = byBook.get(book) ?? new Proposal(book, changes);
    this.#proposals.set(changes, byBook.set(book, proposal));
    if (release.reverts === null || release.publishedAt) return proposal;

    // Rosters may start to use a release's rows while its revert waits for review, so check again.
    const adjusted = await retireRowsInUse(this.#database, book, changes);
    const isSame = adjusted.every((change, index) => change === changes[index]);
    return isSame ? proposal : new Proposal(book, adjusted);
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
  get #kept(): Map<number, CachedChanges> {
    const work = this.#database.currentWork;
    if (!work?.dryRun) return this.#shared;
    if (!work.memory.has(this)) {
      work.memory.set(this, new Map(this.#shared));
    }
    return work.memory.get(this) as Map<number, CachedChanges>;
  }

  /**
   * Callers do not share a load: one that holds a connection could wait for another that needs one.
   */
  async #keep(release: ReleaseValues): Promise<CachedChanges> {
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
