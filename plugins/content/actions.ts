import { requireRole } from '../../server/index.js';
import type { Actor, Reader, Subscription, Work } from '../../server/index.js';
import type { ContentWrite } from './change.js';
import type { Holders } from './hooks.js';
import type { contentMachines } from './machines.js';
import { referrersOf } from './referrers.js';
import type { Rulebook } from './rulebook.js';
import type { RowId } from './sections/index.js';
import { revisionsBetween, type Origin } from './storage/revisions.js';
import { rewind } from './storage/rulebook-store.js';
import { tableUsage, type TableUsage } from './table-references.js';
import { titleOf } from './titles.js';
import { planWritesPaced, requireValid, type Plan } from './validation/plan.js';
import { titleOfWrites } from './wording.js';
import { commitWrites, type WritePath, type WriteResult } from './write-path.js';

const REFERRERS_LISTED = 100;

export interface SaveResult extends WriteResult {
  /** The draft that took the changes. They are not live. `import` is an import's number in it. */
  draft?: { id: number; name: string; import?: number };
}

/** Lets a later plugin keep an editor's saves from going live. */
export interface Drafting {
  /** The rulebook as this actor's unpublished changes would leave it. */
  rulebookFor(actor: Actor, live: Rulebook): Promise<Rulebook>;
  /** Runs for each save. Returning nothing lets it go live. */
  save(
    work: Work,
    writes: readonly ContentWrite[],
    origin: Origin,
  ): Promise<SaveResult | undefined>;
}

export interface Usage extends Holders {
  /** How many content rows refer to it. `content` lists the first of them. */
  references: number;
  content: (RowId & { title: string })[];
  /** The rows of plugins' own tables that refer to it. */
  tables: TableUsage[];
}

export function contentActions(
  database: Reader,
  path: WritePath,
  { recordStatuses }: Pick<ReturnType<typeof contentMachines>, 'recordStatuses'>,
) {
  const { store, hooks } = path;
  let drafting: Drafting | undefined;

  async function titled(writes: readonly ContentWrite[], origin?: Origin): Promise<Origin> {
    return origin ?? { title: titleOfWrites(await store.current(), writes) };
  }

  async function goLive(work: Work, writes: readonly ContentWrite[], origin: Origin) {
    const { changes, ...result } = await commitWrites(path, work, writes, origin);
    await recordStatuses(work, changes, origin.title);
    return result;
  }

  return {
    /** The live rulebook. It takes no lock, so it is for showing, not for pricing what is stored. */
    rulebook: () => store.current(),

    /** The live rulebook, which cannot change until the work ends. Take it before any roster lock. */
    lock: (work: Work, mode: Parameters<typeof store.lock>[1] = 'operation') =>
      store.lock(work, mode),
    stopOperations: (work: Work) => store.stopOperations(work),
    onceAlone: store.onceAlone.bind(store),

    /** The rulebook as it was at an earlier version. */
    async rulebookAt(reader: Reader, version: number): Promise<Rulebook> {
      const live = await store.current();
      if (version === live.version) return live;
      return rewind(
        live,
        await revisionsBetween(reader, live.sections, version, live.version),
        version,
      );
    },

    /** The rulebook that this actor edits: the live one, with their draft over it. */
    async rulebookFor(actor: Actor): Promise<Rulebook> {
      const live = await store.current();
      return (await drafting?.rulebookFor(actor, live)) ?? live;
    },

    /** Changes live content, all or nothing. It passes drafts and review by. */
    async write(
      work: Work,
      writes: readonly ContentWrite[],
      origin?: Origin,
    ): Promise<WriteResult> {
      requireRole(work.actor, ['moderator'], 'change live content');
      return goLive(work, writes, await titled(writes, origin));
    },

    /** An editor's save, from a form, the API or an import. It goes where `rulebookFor` reads. */
    async save(work: Work, writes: readonly ContentWrite[], origin?: Origin): Promise<SaveResult> {
      requireRole(work.actor, ['curator'], 'edit content');
      const named = await titled(writes, origin);
      return (await drafting?.save(work, writes, named)) ?? goLive(work, writes, named);
    },

    /** Refuses whatever writing to this book would refuse, and writes nothing. */
    async check(work: Work, book: Rulebook, writes: readonly ContentWrite[]): Promise<Plan> {
      const plan = requireValid(await planWritesPaced(book, writes));
      const { before, after, changes } = plan;
      if (changes.length > 0) await hooks.beforeChange.run({ work, before, after, changes });
      return plan;
    },

    async usage(book: Rulebook, row: RowId): Promise<Usage> {
      const holders: Holders = { rosters: 0, examples: [] };
      await hooks.findHolders.run({ row, holders });
      const referrers = referrersOf(book, row);
      const content = referrers
        .slice(0, REFERRERS_LISTED)
        .map(({ section, key }) => ({ section, key, title: titleOf(book, { section, key }) }));
      const tables = await tableUsage(database, book.sections, row);
      return { ...holders, references: referrers.length, content, tables };
    },

    useDrafting: (strategy: Drafting): Subscription => ({
      attach: () => void (drafting = strategy),
    }),
  };
}

export type ContentActions = ReturnType<typeof contentActions>;
