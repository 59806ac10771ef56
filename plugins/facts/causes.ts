import { groupBy, sameData } from '../../server/collections.js';
import type { Reader } from '../../server/index.js';
import { revisionsBetween, rewind, rowIdText, valueOf } from '../content/index.js';
import type { ContentChange, RowId, Rulebook } from '../content/index.js';
import type { Line, PriceMove, Source } from '../pricing/index.js';

const WINDOWS_KEPT = 8;

/** What happened to content between an earlier version and the present one. */
export interface ContentWindow {
  readonly earlier: Rulebook;
  /** The revisions of each row. */
  readonly revisions: ReadonlyMap<string, readonly (ContentChange & { id: number })[]>;
}

/** Remembers the latest windows, since all the batches of one repricing ask for the same one. */
export class ContentWindows {
  /** Held weakly, so that the windows of a rulebook that is rolled back go with it. */
  readonly #recent = new WeakMap<Rulebook, Map<number, ContentWindow>>();

  async since(reader: Reader, version: number, book: Rulebook): Promise<ContentWindow> {
    const recent = this.#recent.get(book) ?? new Map<number, ContentWindow>();
    this.#recent.set(book, recent);
    const known = recent.get(version);
    if (known) return known;
    const revisions = await revisionsBetween(reader, book.sections, version, book.version);
    const window = {
      earlier: rewind(book, revisions, version),
      revisions: groupBy(revisions, rowIdText),
    };
    recent.set(version, window);
    for (const old of [...recent.keys()].slice(0, -WINDOWS_KEPT)) recent.delete(old);
    return window;
  }
}

function addSources(sources: Source[], line: Line | null): Source[] {
  if (line?.source) sources.push(line.source);
  for (const part of line?.lines ?? []) addSources(sources, part);
  return sources;
}

/** The rows that can move a line without setting its price: by a rung's position, or a category. */
function bystandersOf({ within, before, after }: PriceMove): Source[] {
  const line = after ?? before;
  // A rung is priced for the buyer of its upgrade.
  const buyer = line?.buyer ?? within.at(-1)?.buyer;
  const type = buyer?.fighterType ?? within[0]?.lines[0]?.key;
  return [
    ...(line?.kind === 'rung' ? [{ section: 'upgrades', key: line.key } as const] : []),
    ...within.flatMap(({ kind, key }) =>
      kind === 'upgrade' ? { section: 'upgrades' as const, key } : [],
    ),
    ...(type === undefined ? [] : [{ section: 'fighterTypes', key: type } as const]),
  ];
}

/** A row that may be behind a move. With a `field`, only a change of that counts. */
type Suspect = RowId & { readonly field?: string };

/** A list's entry prices a line only while the list is in force, and the buyer's type names it. */
function withInheritance(sources: readonly Source[], others: readonly Source[]): Suspect[] {
  const suspects: Suspect[] = [];
  for (const source of sources) {
    const { key, inheritedBy } = source;
    suspects.push(source);
    if (inheritedBy === undefined || others.some((other) => sameData(other, source))) continue;
    suspects.push(
      { section: 'sharedLists', key: key.slice(0, key.indexOf('~')), field: 'status' },
      { section: 'fighterTypes', key: inheritedBy, field: 'lists' },
    );
  }
  return suspects;
}

const changesField = ({ before, after }: ContentChange, field: string) =>
  !sameData(before && valueOf(before, field), after && valueOf(after, field));

/** The revisions of the rows that set these moves' old prices or their new, and of merged rows. */
export function causesOf(
  moves: readonly PriceMove[],
  { revisions }: Pick<ContentWindow, 'revisions'>,
  merged: readonly RowId[] = [],
): number[] {
  const causes = new Set<number>();
  function blame(suspects: readonly Suspect[]): boolean {
    let found = false;
    for (const suspect of suspects) {
      for (const revision of revisions.get(rowIdText(suspect)) ?? []) {
        if (suspect.field && !changesField(revision, suspect.field)) continue;
        causes.add(revision.id);
        found = true;
      }
    }
    return found;
  }
  blame(merged);
  for (const move of moves) {
    const [old, fresh] = [addSources([], move.before), addSources([], move.after)];
    const suspects = [...withInheritance(old, fresh), ...withInheritance(fresh, old)];
    if (!blame(suspects)) blame(bystandersOf(move));
  }
  return [...causes];
}
