import { useState } from 'react';
import { Badge, Button, Card, EmptyState, Loaded } from '../../../cli/entries/admin-screens.js';
import { LocalTime, path, SelectField, Table } from '../../../cli/entries/admin-screens.js';
import { useLoad, type useSubmit } from '../../../cli/entries/admin-screens.js';
import type { Attempt, Delivery, Webhook } from '../schemas.js';

export const POLL_MS = 2000;
const PAGE_SIZE = 25;

type Row = Omit<Delivery, 'createdAt' | 'nextAttemptAt'> & {
  createdAt: string;
  nextAttemptAt: string | null;
};

const STATUSES = {
  pending: { label: 'Waiting', tone: 'info' },
  delivered: { label: 'Delivered', tone: 'success' },
  failed: { label: 'Failed', tone: 'danger' },
  dropped: { label: 'Dropped', tone: 'neutral' },
} as const;

const CHOICES = Object.entries(STATUSES).map(([value, { label }]) => ({ value, label }));

function inWords({ status, error, milliseconds }: Attempt): string {
  if (error === null) return `${status} in ${milliseconds} ms`;
  return status === null ? error : `${status}: ${error}`;
}

function Attempts({ delivery: { status, attempts, nextAttemptAt } }: { delivery: Row }) {
  const last = attempts.at(-1);
  if (status === 'dropped') return 'Its event was deleted before it could be sent.';
  if (!last) return <span className="muted">Not sent yet</span>;
  return (
    <div className="webhook-text">
      {inWords(last)}
      {nextAttemptAt && (
        <p className="muted small">
          Next attempt: <LocalTime value={nextAttemptAt} />
        </p>
      )}
      {attempts.length > 1 && (
        <details className="small">
          <summary>{attempts.length} attempts</summary>
          {attempts.map((attempt) => (
            <p key={attempt.at}>
              <LocalTime value={attempt.at} /> · {inWords(attempt)}
            </p>
          ))}
        </details>
      )}
    </div>
  );
}

interface LogProps {
  webhook: Webhook;
  send: ReturnType<typeof useSubmit>['send'];
}

export function DeliveryLog({ webhook, send }: LogProps) {
  const [query, setQuery] = useState<{ status: string; cursor?: string | null }>({ status: '' });
  const { status, cursor } = query;
  const address = path`/webhooks/${webhook.id}/deliveries`;
  const log = useLoad<{ items: Row[]; next: string | null }>(address, {
    query: { ...query, limit: PAGE_SIZE },
    pollMs: POLL_MS,
  });
  const next = log.data?.next;

  const resendButton = (delivery: Row) =>
    delivery.status !== 'dropped' && (
      <Button
        variant="quiet"
        small
        onClick={() => send({ path: `${address}/${delivery.id}/resend` })}
      >
        {delivery.status === 'pending' ? 'Send now' : 'Resend'}
      </Button>
    );
  const buttons = (
    <>
      {cursor && <Button onClick={() => setQuery({ status })}>Newest</Button>}
      {next && <Button onClick={() => setQuery({ status, cursor: next })}>Older</Button>}
      <SelectField
        label="Status"
        hideLabel
        none="Any status"
        choices={CHOICES}
        value={status}
        onChange={(chosen) => setQuery({ status: chosen })}
      />
    </>
  );

  return (
    <Card title="Deliveries" description="Those of the last 30 days." buttons={buttons} flush>
      <Loaded load={log}>
        {({ items }) => (
          <Table
            label="Deliveries"
            rows={items}
            rowKey={({ id }) => id}
            columns={[
              { header: 'When', cell: ({ createdAt }) => <LocalTime value={createdAt} /> },
              { header: 'Event', cell: ({ type }) => <code>{type}</code> },
              {
                header: 'Status',
                cell: (row) => (
                  <Badge tone={STATUSES[row.status].tone}>{STATUSES[row.status].label}</Badge>
                ),
              },
              { header: 'Answer', cell: (delivery) => <Attempts delivery={delivery} /> },
              { header: 'Actions', control: true, cell: resendButton },
            ]}
            empty={
              <EmptyState title="No deliveries">
                {status ? 'Choose another status to see the rest.' : 'Send a test to try it out.'}
              </EmptyState>
            }
          />
        )}
      </Loaded>
    </Card>
  );
}
