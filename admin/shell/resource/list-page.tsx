import { useSearchParams } from 'react-router-dom';
import {
  actionUrl,
  Button,
  Card,
  COUNT_LIMIT,
  EmptyState,
  Loaded,
  PageHeader,
  path,
  Slot,
  READ_ONLY_VIEW,
  useLoad,
  withQuery,
  type ListView,
  type Query,
  type ResourceView,
} from '../../screens/index.js';
import { ActionButtons } from './action-buttons.js';
import { ListFilters } from './list-filters.js';
import { RecordTable } from './record-table.js';
import { SelectionBar, useSelection } from './selection.js';

/** The search, filters, order and page are all in the address, so any view can be shared. */
export function ListPage({ resource }: { resource: ResourceView }) {
  const [parameters, setParameters] = useSearchParams();
  const { page, [READ_ONLY_VIEW]: _view, ...query } = Object.fromEntries(parameters);
  const list = useLoad<ListView>(path`/resources/${resource.id}/actions/list`, {
    query: { ...query, page },
  });

  const change = (changes: Query) =>
    setParameters(withQuery('', { ...query, ...changes }), { replace: !('page' in changes) });
  const clear = <Button onClick={() => setParameters({})}>Show all</Button>;
  const filters = Object.entries(query).filter(([name]) => name.startsWith('filters.'));
  const narrowed = filters.length > 0 || Boolean(query.search) || Boolean(page);
  const actionsOf = (type: string) =>
    resource.actions.filter((action) => action.type === type && !action.hidden);
  const selection = useSelection(list.data, query);

  return (
    <>
      <PageHeader title={resource.label} description={resource.description}>
        <Slot name="list.buttons" resource={resource} query={query} />
        <ActionButtons
          resource={resource}
          records={[]}
          actions={actionsOf('resource')}
          addressOf={({ name }) => actionUrl(resource.id, name, Object.fromEntries(filters))}
        />
      </PageHeader>
      <Slot name="list.banner" resource={resource} query={query} />
      <Card flush>
        <ListFilters resource={resource} query={query} onChange={change} />
        {list.error?.status === 422 && <div className="list-bar">{clear}</div>}
        <Loaded load={list}>
          {(data) => (
            <div aria-busy={list.loading}>
              <RecordTable
                resource={resource}
                records={data.records}
                sort={{ ...resource.sort, ...query }}
                onSort={(sort) => change({ ...sort })}
                selection={actionsOf('bulk').length > 0 ? selection : undefined}
                empty={
                  narrowed ? (
                    <EmptyState title="Nothing matches" action={clear}>
                      Try fewer words or filters.
                    </EmptyState>
                  ) : (
                    <EmptyState title="Nothing here yet">{resource.whenEmpty}</EmptyState>
                  )
                }
              />
              {data.records.length > 0 && (
                <Pages list={data} onTurn={(number) => change({ page: number })} />
              )}
            </div>
          )}
        </Loaded>
      </Card>
      <SelectionBar resource={resource} selection={selection} />
    </>
  );
}

function Pages({ list, onTurn }: { list: ListView; onTurn: (page: number) => void }) {
  const { page, perPage, records, total, capped } = list;
  const first = (page - 1) * perPage + 1;
  const last = first + records.length - 1;
  const hasMore = capped ? records.length === perPage : last < total;
  const figure = (number: number) => number.toLocaleString('en');
  return (
    <div className="list-bar row spread">
      <span className="muted small" role="status">
        {figure(first)}–{figure(last)} of {capped ? `over ${figure(COUNT_LIMIT)}` : figure(total)}
      </span>
      {(page > 1 || hasMore) && (
        <div className="row">
          <Button small disabled={page === 1} onClick={() => onTurn(page - 1)}>
            Previous
          </Button>
          <Button small disabled={!hasMore} onClick={() => onTurn(page + 1)}>
            Next
          </Button>
        </div>
      )}
    </div>
  );
}
