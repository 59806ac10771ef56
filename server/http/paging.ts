import { z } from 'zod';
import { text } from '../text.js';

const limit = z.coerce.number().int().min(1).max(500).default(100);

/** The query of a list that is ordered by key. */
export const keyPageQuery = z.object({ limit, cursor: text(1000).optional() });

/** The query of a list that is ordered by a serial number. */
export const serialPageQuery = z.object({
  limit,
  cursor: z.coerce.number('Pass the `next` of the page before.').int().min(0).optional(),
});

export interface Page<Item> {
  items: Item[];
  next: string | null;
}

/** Makes a page of rows that were fetched with `LIMIT size + 1`. */
export function pageOf<Item>(
  rows: readonly Item[],
  size: number,
  cursorOf: (item: Item) => string | number,
): Page<Item> {
  const items = rows.slice(0, size);
  const last = items.at(-1);
  return { items, next: last && rows.length > size ? String(cursorOf(last)) : null };
}

export const pageSchema = (item: z.ZodType) =>
  z.object({ items: z.array(item), next: z.string().nullable() });

/** `?dryRun=true`, as text in a query. */
export const flag = z.stringbool().default(false);
