import { useState } from 'react';
import { Link, useNavigate } from 'react-router-dom';
import { Button, Card, EmptyState, Loaded } from '../../../cli/entries/admin-screens.js';
import { PageHeader, pageUrl, Table, useLoad } from '../../../cli/entries/admin-screens.js';
import type { PageProps } from '../../../cli/entries/admin-screens.js';
import type { Webhook, WebhookWithSecret } from '../schemas.js';
import { SigningSecret } from './secret-dialog.js';
import { StateBadge } from './state-badge.js';
import { FORMAT_WORDS, WebhookForm, type EventChoice } from './webhook-form.js';
import { WebhookPage } from './webhook-page.js';
import './webhooks.css';

interface Choices {
  eventChoices: readonly EventChoice[];
}

export function WebhooksPage({ below: [id], eventChoices }: PageProps & Choices) {
  return id ? <WebhookPage {...{ id, eventChoices }} /> : <WebhookList {...{ eventChoices }} />;
}

function WebhookList({ eventChoices }: Choices) {
  const webhooks = useLoad<{ items: Webhook[] }>('/webhooks');
  const [dialog, setDialog] = useState<JSX.Element>();
  const navigate = useNavigate();

  function onSaved(webhook: WebhookWithSecret) {
    const open = () => navigate(pageUrl('webhooks', webhook.id));
    // Discord and Slack check no signature.
    if (webhook.format === 'standard')
      setDialog(<SigningSecret webhook={webhook} onClose={open} />);
    else open();
  }
  const form = <WebhookForm {...{ eventChoices, onSaved }} onClose={() => setDialog(undefined)} />;

  return (
    <>
      <PageHeader
        title="Webhooks"
        description="Tell a program or a chat channel what happens here."
      >
        <Button variant="primary" onClick={() => setDialog(form)}>
          New webhook
        </Button>
      </PageHeader>
      <Card flush>
        <Loaded load={webhooks}>
          {({ items }) => (
            <Table
              label="Webhooks"
              rows={items}
              rowKey={({ id }) => id}
              columns={[
                {
                  header: 'Name',
                  cell: ({ id, name }) => <Link to={pageUrl('webhooks', id)}>{name}</Link>,
                },
                { header: 'Sends to', cell: ({ format }) => FORMAT_WORDS[format].label },
                {
                  header: 'Address',
                  cell: ({ address }) => <span className="webhook-text">{address}</span>,
                },
                { header: 'State', cell: (webhook) => <StateBadge webhook={webhook} /> },
                { header: 'Waiting', numeric: true, cell: ({ pending }) => pending },
              ]}
              empty={
                <EmptyState title="No webhooks yet">
                  Create one to keep a players’ app up to date, or to post releases in Discord or
                  Slack.
                </EmptyState>
              }
            />
          )}
        </Loaded>
      </Card>
      {dialog}
    </>
  );
}
