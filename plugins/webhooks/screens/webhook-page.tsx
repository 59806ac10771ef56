import { useState } from 'react';
import { useNavigate } from 'react-router-dom';
import { Button, Card, Details, FormDialog, Loaded } from '../../../cli/entries/admin-screens.js';
import { Menu, Notice, PageHeader, pageUrl, path } from '../../../cli/entries/admin-screens.js';
import { useLoad, useSubmit } from '../../../cli/entries/admin-screens.js';
import type { Webhook, WebhookWithSecret } from '../schemas.js';
import { DeliveryLog, POLL_MS } from './delivery-log.js';
import { SigningSecret } from './secret-dialog.js';
import { StateBadge } from './state-badge.js';
import { FORMAT_WORDS, WebhookForm, type EventChoice } from './webhook-form.js';

interface DialogProps {
  webhook: Webhook;
  onClose: () => void;
}

export function WebhookPage(props: { id: string; eventChoices: readonly EventChoice[] }) {
  const { id, eventChoices } = props;
  const address = path`/webhooks/${id}`;
  const load = useLoad<Webhook>(address, { pollMs: POLL_MS });
  const { send, error } = useSubmit();
  const [dialog, setDialog] = useState<JSX.Element>();
  const onClose = () => setDialog(undefined);

  function commandsFor(webhook: Webhook) {
    const given = { webhook, onClose };
    const replaceSecret = {
      label: 'Replace the secret',
      onSelect: () => setDialog(<ReplaceSecret {...given} />),
    };
    return [
      {
        label: 'Edit',
        onSelect: () =>
          setDialog(<WebhookForm {...{ ...given, eventChoices }} onSaved={onClose} />),
      },
      {
        label: webhook.paused ? 'Resume' : 'Pause',
        onSelect: () => send({ method: 'PATCH', path: address, body: { paused: !webhook.paused } }),
      },
      ...(webhook.format === 'standard' ? [replaceSecret] : []),
      { label: 'Remove', danger: true, onSelect: () => setDialog(<Remove {...given} />) },
    ];
  }

  return (
    <Loaded load={load}>
      {(webhook) => (
        <>
          <PageHeader
            title={webhook.name}
            trail={[{ label: 'Webhooks', to: pageUrl('webhooks') }]}
            badges={<StateBadge webhook={webhook} />}
          >
            <Button variant="primary" onClick={() => send({ path: `${address}/test` })}>
              Send a test
            </Button>
            <Menu label="Manage" items={commandsFor(webhook)}>
              Manage
            </Menu>
          </PageHeader>
          {error && <Notice tone="danger">{error.message}</Notice>}
          {webhook.paused && (
            <Notice tone="warning">Its deliveries wait until you resume it, under Manage.</Notice>
          )}
          <Card>
            <Details
              items={[
                ['Sends to', FORMAT_WORDS[webhook.format].label],
                ['Address', <span className="webhook-text">{webhook.address}</span>],
                ['Events', webhook.types.join(', ') || 'All that a client token may read'],
                ['Waiting', webhook.pending],
              ]}
            />
          </Card>
          <DeliveryLog webhook={webhook} send={send} />
          {dialog}
        </>
      )}
    </Loaded>
  );
}

function ReplaceSecret({ webhook, onClose }: DialogProps) {
  const submission = useSubmit();
  const [replaced, setReplaced] = useState<WebhookWithSecret>();
  if (replaced) return <SigningSecret webhook={replaced} onClose={onClose} />;
  return (
    <FormDialog
      title={`Replace the secret of ${webhook.name}?`}
      submitLabel="Replace"
      onSubmit={() => submission.send({ path: path`/webhooks/${webhook.id}/secret` }, setReplaced)}
      {...{ submission, onClose }}
    >
      <p>For one day, deliveries are signed with both the old secret and the new one.</p>
    </FormDialog>
  );
}

function Remove({ webhook, onClose }: DialogProps) {
  const submission = useSubmit();
  const navigate = useNavigate();
  const request = { method: 'DELETE', path: path`/webhooks/${webhook.id}` } as const;
  return (
    <FormDialog
      title={`Remove ${webhook.name}?`}
      submitLabel="Remove"
      danger
      onSubmit={() => submission.send(request, () => navigate(pageUrl('webhooks')))}
      {...{ submission, onClose }}
    >
      <p>Its log goes with it, and what is waiting is never sent. This cannot be undone.</p>
    </FormDialog>
  );
}
