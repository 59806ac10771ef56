import {
  CheckboxField,
  FormDialog,
  path,
  SelectField,
} from '../../../cli/entries/admin-screens.js';
import { Field, TextField, useFields, useSubmit } from '../../../cli/entries/admin-screens.js';
import type { Format, Webhook, WebhookWithSecret } from '../schemas.js';

export interface EventChoice {
  type: string;
  description: string;
  chat: boolean;
}

export const FORMAT_WORDS: Record<Format, { label: string; hint: string }> = {
  standard: { label: 'Your own program', hint: 'Each event is posted here as signed JSON.' },
  discord: {
    label: 'A Discord channel',
    hint: 'Copy it from the channel’s settings, under Integrations.',
  },
  slack: { label: 'A Slack channel', hint: 'Copy it from your Slack app’s Incoming Webhooks.' },
};

const FORMAT_CHOICES = Object.entries(FORMAT_WORDS).map(([value, { label }]) => ({ value, label }));

function chatHint({ type }: EventChoice): string {
  return type === 'release.published' ? 'Posts its notes for players.' : 'For a staff channel.';
}

interface FormProps {
  /** Without one, the form makes a new webhook. */
  webhook?: Webhook;
  eventChoices: readonly EventChoice[];
  onClose: () => void;
  onSaved: (saved: WebhookWithSecret) => void;
}

export function WebhookForm({ webhook, eventChoices, onClose, onSaved }: FormProps) {
  const submission = useSubmit();
  const { values, setValues, field } = useFields({
    name: webhook?.name ?? '',
    url: '',
    format: webhook?.format ?? 'standard',
    types: webhook?.types ?? [],
  });
  const { name, url, format } = values;
  const isChat = format !== 'standard';
  const choices = eventChoices.filter(({ chat }) => chat || !isChat);
  const types = choices.map(({ type }) => type).filter((type) => values.types.includes(type));
  const choose = (type: string, chosen: boolean) =>
    field('types').onChange(chosen ? [...types, type] : types.filter((other) => other !== type));

  const typesChanged = String(values.types) !== String(webhook?.types);
  const request = webhook
    ? {
        method: 'PATCH' as const,
        path: path`/webhooks/${webhook.id}`,
        // Left alone, its types may include those of a plugin that is not installed just now.
        body: { name, url: url || undefined, types: typesChanged ? types : undefined },
      }
    : { path: '/webhooks', body: { name, types, url, format } };

  return (
    <FormDialog
      title={webhook ? `Edit ${webhook.name}` : 'New webhook'}
      submitLabel={webhook ? 'Save' : 'Create'}
      onSubmit={() => submission.send(request, onSaved)}
      wide
      {...{ submission, onClose }}
    >
      <TextField label="Name" {...field('name')} />
      {!webhook && (
        <SelectField
          label="Send to"
          choices={FORMAT_CHOICES}
          value={format}
          onChange={(chosen) => {
            setValues({ ...values, format: chosen as Format });
            submission.clearError();
          }}
        />
      )}
      <TextField
        label={webhook ? 'New address' : 'Address'}
        type="url"
        placeholder="https://"
        hint={webhook ? `Leave it empty to keep ${webhook.address}` : FORMAT_WORDS[format].hint}
        {...field('url')}
      />
      <Field
        label="Events"
        name="types"
        hint={!isChat && 'With none ticked, it is sent all that a client token may read.'}
      >
        {({ id, 'aria-describedby': notes }) => (
          <fieldset id={id} aria-label="Events" aria-describedby={notes} className="webhook-events">
            {choices.map((choice) => (
              <CheckboxField
                key={choice.type}
                label={choice.description}
                hint={isChat ? chatHint(choice) : choice.type}
                value={types.includes(choice.type)}
                onChange={(chosen) => choose(choice.type, chosen)}
              />
            ))}
          </fieldset>
        )}
      </Field>
    </FormDialog>
  );
}
