import { Link } from 'react-router-dom';
import { Card, pageUrl, useLoad } from '../../../cli/entries/admin-screens.js';
import type { Webhook } from '../schemas.js';

/** A panel of the home page, which is there only while something is wrong. */
export function FailingWebhooks() {
  const { data } = useLoad<{ items: Webhook[] }>('/webhooks');
  const failing = data?.items.filter((webhook) => webhook.failing) ?? [];
  if (failing.length === 0) return null;
  return (
    <Card title="Failing webhooks" description="Their latest delivery was not accepted.">
      {failing.map(({ id, name, pending }) => (
        <p key={id}>
          <Link to={pageUrl('webhooks', id)}>{name}</Link>
          {pending > 0 && <span className="muted"> · {pending} waiting</span>}
        </p>
      ))}
    </Card>
  );
}
