import { useLoad } from '../../../admin/screens/index.js';
import type { ExpansionItem } from '../../pricing/index.js';
import type { RowId } from '../sections/index.js';

const textOf = ({ section, key }: RowId) => `${section}/${key}`;

/** Names any number of rows with one request. */
export function useTitles(ids: readonly RowId[]): (id: RowId) => string {
  const route = ids.length > 0 ? '/content-titles' : null;
  const { data = [] } = useLoad<(RowId & { title: string })[]>(route, { body: ids });
  const titles = new Map(data.map((named) => [textOf(named), named.title]));
  return (id) => titles.get(textOf(id)) ?? '…';
}

/** The row that an expansion's item prices. */
export function thingOf(item: Omit<ExpansionItem, 'cost'>): RowId {
  if (item.accessory) return { section: 'accessories', key: item.accessory };
  if (item.weaponProfile) return { section: 'weaponProfiles', key: item.weaponProfile };
  return { section: 'equipment', key: item.equipment ?? '' };
}
