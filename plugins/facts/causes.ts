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

function sourcesOf(line: Line | null): Source[] {
  return line ? [line.source ?? [], ...line.lines.map(sourcesOf)].flat() : [];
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
  const revised = (sources: Source[]) =>
    sources.flatMap((source) => revisions.get(rowIdText(source)) ?? []);
  const causes = moves.flatMap((move) => {
    const direct = revised([...sourcesOf(move.before), ...sourcesOf(move.after)]);
    return direct.length > 0 ? direct : revised(bystandersOf(move));
  });
  return [...new Set(causes.map(({ id }) => id))];
}
