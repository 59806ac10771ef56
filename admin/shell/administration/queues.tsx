import type { QueueHealth } from '../../../server/index.js';
import {
  Badge,
  ButtonLink,
  Card,
  Figure,
  Loaded,
  LocalTime,
  Notice,
  PageHeader,
  ROOT,
  Table,
  useLoad,
} from '../../screens/index.js';

type Health = Omit<QueueHealth, 'lastSeen'> & { lastSeen: string | null };

const useHealth = () => useLoad<Health>('/worker-health', { pollMs: 5000 });

export function WorkerHealth() {
  const health = useHealth();
  return (
    <Card title="Background work" buttons={health.data && <Verdict {...health.data} />}>
      <Loaded load={health}>{(data) => <Summary {...data} />}</Loaded>
    </Card>
  );
}

export function Queues() {
  const health = useHealth();
  return (
    <>
      <PageHeader
        title="Queues"
        badges={health.data && <Verdict {...health.data} />}
        description="The jobs that workers run in the background."
      >
        <ButtonLink to={`${ROOT}/queue-board`} reloadDocument>
          Inspect and retry jobs
        </ButtonLink>
      </PageHeader>
      <Loaded load={health}>
        {(data) => (
          <>
            <Card>
              <Summary {...data} />
            </Card>
            <Card flush>
              <Table
                label="Jobs"
                rows={data.jobs}
                columns={[
                  { header: 'Job', cell: ({ name }) => name },
                  { header: 'Waiting', numeric: true, cell: ({ waiting }) => waiting },
                  { header: 'Running', numeric: true, cell: ({ active }) => active },
                  { header: 'Failed', numeric: true, cell: ({ failed }) => failed },
                ]}
              />
            </Card>
          </>
        )}
      </Loaded>
    </>
  );
}

function Verdict({ reachable, workers, failedJobs, stalledJobs }: Health) {
  if (!reachable || workers === 0) return <Badge tone="danger">Stopped</Badge>;
  if (stalledJobs.length > 0) return <Badge tone="danger">Stalled</Badge>;
  return failedJobs > 0 ? (
    <Badge tone="warning">Jobs have failed</Badge>
  ) : (
    <Badge tone="success">Healthy</Badge>
  );
}

function Summary({ reachable, backend, workers, lastSeen, failedJobs, jobs, stalledJobs }: Health) {
  if (!reachable) {
    return (
      <Notice tone="danger" title={`The queue on ${backend} is not taking jobs.`}>
        It is down, or refuses writes. Nothing is lost: the work resumes when it is back.
      </Notice>
    );
  }
  return (
    <>
      <div className="figures">
        <Figure label="Workers">{workers}</Figure>
        <Figure label="Jobs waiting">{jobs.reduce((sum, { waiting }) => sum + waiting, 0)}</Figure>
        <Figure label="Jobs failed">{failedJobs}</Figure>
      </div>
      {workers === 0 && (
        <Notice tone="warning" title="No worker is running.">
          Background work waits until <code>musterbook worker</code> is started.
        </Notice>
      )}
      {workers > 0 && stalledJobs.length > 0 && (
        <Notice tone="danger" title="Work is waiting, and none is getting done.">
          A worker is running, but <code>{stalledJobs.join(', ')}</code> makes no progress. Read the
          worker’s log, and restart it. Nothing is lost.
        </Notice>
      )}
      <p className="muted small">
        The queue runs on {backend}.{' '}
        {lastSeen && (
          <>
            A worker last reported on <LocalTime value={lastSeen} />.
          </>
        )}
      </p>
    </>
  );
}
