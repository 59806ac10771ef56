import { useSearchParams } from 'react-router-dom';
import type { TableQuery } from '../../change-table/table.js';

const NAMES = ['show', 'section', 'kind', 'only', 'search'] as const;

export type Filter = Pick<TableQuery, (typeof NAMES)[number]>;

/** Null or an empty text takes that part of the filter away. */
export type Narrow = (values: { [Name in keyof Filter]: Filter[Name] | null }) => void;

/** The filter is kept in the address, so that it outlasts a visit to a row's page. */
export function useFilter(): { filter: Filter; narrow: Narrow } {
  const [address, setAddress] = useSearchParams();
  return {
    filter: Object.fromEntries(NAMES.map((name) => [name, address.get(name) ?? undefined])),
    narrow(values) {
      const next = new URLSearchParams(address);
      for (const [name, value] of Object.entries(values)) {
        if (value) next.set(name, value);
        else next.delete(name);
      }
      setAddress(next, { replace: true });
    },
  };
}
