import { useState } from 'react';
import {
  Button,
  counted,
  type ListView,
  type Matching,
  type RecordView,
  type ResourceView,
} from '../../screens/index.js';
import { ActionButtons } from './action-buttons.js';

const FILTER = 'filters.';

export interface Selection {
  /** Those of this page. */
  records: RecordView[];
  /** Set when every page is selected. */
  matching?: Matching;
  select: (ids: string[]) => void;
  /** Absent while that would add nothing. */
  selectAll?: () => void;
  total: number;
}

/** The ticked rows of a list, or all that it finds. Another search or filter ends the latter. */
export function useSelection(list: ListView | undefined, query: Record<string, string>): Selection {
  const [chosen, choose] = useState<{ ids: string[]; allOf?: string }>({ ids: [] });
  const filters = Object.entries(query).flatMap(([name, value]) =>
    name.startsWith(FILTER) ? [[name.slice(FILTER.length), value] as const] : [],
  );
  const criteria = { search: query.search, filters: Object.fromEntries(filters) };
  const asked = JSON.stringify(criteria);
  const { records = [], total = 0, capped } = list ?? {};
  const isAll = chosen.allOf === asked;
  if (chosen.allOf && (!isAll || total === 0)) choose({ ids: [] });

  const selected = records.filter(({ id }) => isAll || chosen.ids.includes(id));
  const canWiden = !isAll && !capped && total > selected.length;
  return {
    records: selected,
    total,
    matching: isAll ? { ...criteria, count: total } : undefined,
    select: (ids) => choose({ ids }),
    selectAll: canWiden ? () => choose({ ids: [], allOf: asked }) : undefined,
  };
}

export function SelectionBar({
  resource,
  selection,
}: {
  resource: ResourceView;
  selection: Selection;
}) {
  const { records, matching, total, select, selectAll } = selection;
  if (records.length === 0) return null;
  const actions = resource.actions.filter(
    ({ name, type, hidden, takesAllMatching }) =>
      type === 'bulk' &&
      !hidden &&
      (!matching || takesAllMatching) &&
      records.every(({ bulkActions }) => bulkActions?.includes(name)),
  );
  return (
    <div className="selection-bar row" role="group" aria-label="Selected records">
      <div className="row">
        <strong role="status">
          {matching ? `All ${counted(total, 'row')}` : counted(records.length, 'row')} selected
        </strong>
        {selectAll && actions.some(({ takesAllMatching }) => takesAllMatching) && (
          <Button variant="quiet" onClick={selectAll}>
            Select all {total.toLocaleString('en')} that match
          </Button>
        )}
      </div>
      <ActionButtons {...{ resource, records, matching, actions }} />
      <Button variant="quiet" onClick={() => select([])}>
        Clear selection
      </Button>
    </div>
  );
}
