import { useSearchParams } from 'react-router-dom';
import {
  ButtonLink,
  Card,
  EmptyState,
  listUrl,
  Loaded,
  LocalTime,
  PageHeader,
  pageUrl,
  SelectField,
  Table,
  useLoad,
  useSession,
  type Choice,
} from '../../../admin/screens/index.js';
import type { FeedView } from '../views/types.js';
import { Byline, Change, Remarks, SubjectLink } from './entry.js';
import { StateGraph } from './state-graph.js';

const PAGE_ENTRIES = 100;
const PANEL_ENTRIES = 5;

const nothingYet = (
  <EmptyState title="No status has changed yet">
    To change one, open a record and use the buttons at the top of its page.
  </EmptyState>
);

/** A machine, with the id of the resource that lists its history. */
type Kind = Choice & { history?: string };

export function FeedPage({ kinds }: { kinds: Kind[] }) {
  const { resources } = useSession();
  const historyOf = (kind?: Kind) => resources.find(({ id }) => id === kind?.history);
  const [parameters, setParameters] = useSearchParams();
  const model = parameters.get('kind') ?? '';
  const history = historyOf(kinds.find(({ value }) => value === model));
  const load = useLoad<FeedView>('/transitions', { query: { model, limit: PAGE_ENTRIES } });

  return (
    <>
      <PageHeader title="Status changes" description="Who moved what, newest first.">
        <SelectField
          label="Kind of record"
          hideLabel
          none="All kinds of record"
          choices={kinds.filter(historyOf)}
          value={model}
          onChange={(kind) => setParameters(kind ? { kind } : {})}
        />
        {history && <ButtonLink to={listUrl(history.id)}>Full history</ButtonLink>}
      </PageHeader>
      {model && (
        <Card>
          <StateGraph model={model} />
        </Card>
      )}
      <Card flush>
        <Loaded load={load}>{({ items }) => <FeedTable items={items} />}</Loaded>
      </Card>
      {load.data?.more && (
        <p className="muted small">
          These are the newest {PAGE_ENTRIES}. Each kind of record has a full history, with filters.
        </p>
      )}
    </>
  );
}

function FeedTable({ items }: Pick<FeedView, 'items'>) {
  return (
    <Table
      label="Status changes"
      rows={items}
      rowKey={({ id }) => id}
      empty={nothingYet}
      columns={[
        {
          header: 'Record',
          cell: ({ subject, kind }) => (
            <>
              <SubjectLink subject={subject} />
              <p className="muted small">{kind}</p>
            </>
          ),
        },
        { header: 'Change', cell: (entry) => <Change entry={entry} /> },
        {
          header: 'When',
          cell: ({ at, actor }) => (
            <>
              <LocalTime value={at} />
              <p className="muted small">by {actor}</p>
            </>
          ),
        },
        { header: 'Note', cell: (entry) => <Remarks entry={entry} /> },
      ]}
    />
  );
}

export function FeedPanel() {
  const load = useLoad<FeedView>('/transitions', { query: { limit: PANEL_ENTRIES } });
  const seeAll = (
    <ButtonLink variant="quiet" small to={pageUrl('transitions')}>
      See all
    </ButtonLink>
  );
  return (
    <Card title="Recent status changes" buttons={seeAll}>
      <Loaded load={load}>
        {({ items }) =>
          items.length === 0 ? (
            nothingYet
          ) : (
            <ol className="status-timeline">
              {items.map((entry) => (
                <li key={entry.id}>
                  <div className="row spread">
                    <span>
                      <SubjectLink subject={entry.subject} />{' '}
                      <span className="muted small">· {entry.kind}</span>
                    </span>
                    <Change entry={entry} />
                  </div>
                  <Byline entry={entry} />
                </li>
              ))}
            </ol>
          )
        }
      </Loaded>
    </Card>
  );
}
