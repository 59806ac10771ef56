import { path, useLoad } from '../../../admin/screens/index.js';
import type { RowValues, SectionView } from '../forms/views.js';

export const useSection = (section: string) =>
  useLoad<SectionView>(path`/content-forms/${section}`);

/** The row alone, out of a record's `params`. */
export function rowValuesOf({ fields }: SectionView, params: RowValues): RowValues {
  const names = ['key', ...fields.map(({ name }) => name)];
  return Object.fromEntries(names.map((name) => [name, params[name]]));
}
