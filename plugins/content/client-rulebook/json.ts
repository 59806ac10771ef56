import { groupBy } from '../../../server/collections.js';
import { withoutInactive } from '../added-fields.js';
import { rowOf, rowsInKeyOrder, type Rulebook } from '../rulebook.js';
import type { ContentRow, RowId, SectionName } from '../sections/index.js';
import { clientStamp } from './stamp.js';

const ROWS_A_PIECE = 500;

/** The rows that have been written or deleted since an earlier version. */
export interface Changed {
  readonly since: number;
  readonly rows: readonly RowId[];
}

const forClients = (row: ContentRow) => ({ ...withoutInactive(row), notes: undefined });

/** The answer of `GET /rulebook`, in pieces: the whole book, or just what has changed in it. */
export function* rulebookJson(book: Rulebook, changed?: Changed): Iterable<string> {
  const { version, sections, currency } = book;
  const touched = groupBy(changed?.rows ?? [], ({ section }) => section);
  const idsIn = (section: SectionName) => touched.get(section) ?? [];
  const deletedFrom = (section: SectionName) =>
    idsIn(section).flatMap((id) => (rowOf(book, id) ? [] : id.key));

  const head = JSON.stringify({
    version,
    stamp: clientStamp(sections, book),
    since: changed?.since ?? null,
    currency: { name: currency.name, sign: currency.sign },
    deleted: Object.fromEntries(sections.names.map((name) => [name, deletedFrom(name)])),
  });
  yield `${head.slice(0, -1)},"content":{`;
  for (const [index, section] of sections.names.entries()) {
    const rows = changed
      ? idsIn(section).flatMap((id) => rowOf(book, id) ?? [])
      : rowsInKeyOrder(book, section);
    yield `${index > 0 ? ',' : ''}"${section}":[`;
    for (let start = 0; start < rows.length; start += ROWS_A_PIECE) {
      const piece = JSON.stringify(rows.slice(start, start + ROWS_A_PIECE).map(forClients));
      yield `${start > 0 ? ',' : ''}${piece.slice(1, -1)}`;
    }
    yield ']';
  }
  yield '}}';
}
