import type { ActionProps } from '../../../../admin/screens/index.js';
import type { Selection } from '../../edits/selection.js';

/** What a list has selected, as a bulk edit takes it, and how many rows that is. */
export function selectionOf({ resource, records, matching }: ActionProps): [Selection, number] {
  const section = resource.id;
  if (!matching) return [{ section, keys: records.map(({ id }) => id) }, records.length];
  const { count, ...criteria } = matching;
  return [{ section, matching: criteria }, count];
}
