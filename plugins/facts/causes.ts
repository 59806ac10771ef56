import { groupBy } from '../../server/collections.js';
import type { Reader } from '../../server/index.js';
import { revisionsBetween, rewind, rowIdText, type Rulebook } from '../content/index.js';
import type { Line, PriceMove, Source } from '../pricing/index.js';

const WINDOWS_KEPT = 8;

/** What happened to content between an earlier version and the present one. */
export interface ContentWindow {
  readonly earlier: Rulebook;
  /** The ids of the revisions of each row. */
  readonly revisions: ReadonlyMap<string, readonly { id: number }[]>;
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

/** The revisions behind these moves: those of the rows that set the old price or set the new. */
export function causesOf(
  moves: readonly PriceMove[],
  { revisions }: Pick<ContentWindow, 'revisions'>,
): number[] {
  const causes = new Set<number>();
  function blame(sources: readonly Source[]): boolean {
    let found = false;
    for (const source of sources) {
      for (const { id } of revisions.get(rowIdText(source)) ?? []) {
        causes.add(id);
        found = true;
      }
    }
    return found;
  }
  for (const move of moves) {
    if (!blame(addSources(addSources([], move.before), move.after))) blame(bystandersOf(move));
  }
  return [...causes];
}
