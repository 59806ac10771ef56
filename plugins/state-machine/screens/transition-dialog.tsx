import { useEffect, useState } from 'react';
import {
  Button,
  Dialog,
  Form,
  Loaded,
  Messages,
  Notice,
  path,
  SelectField,
  useLoad,
  useNotify,
  useSubmit,
} from '../../../admin/screens/index.js';
import type { MovedView, OffersView } from '../views/types.js';
import { Effects, warningsOf } from './effects.js';
import { metadataOf, MetadataFields, type TypedValues } from './metadata-fields.js';

const TYPING_MS = 200;

interface Props {
  model: string;
  ids: readonly (string | number)[];
  /** A state or the name of a transition. Without it, the user chooses. */
  target?: string;
  /** Sent besides what is typed. */
  metadata?: object;
  onClose: () => void;
}

export function useOffers(model: string, ids: Props['ids']) {
  return useLoad<OffersView>(path`/machines/${model}/offers`, { body: { ids: ids.map(String) } });
}

/** Makes one transition on one record or on several. */
export function TransitionDialog(props: Props) {
  const load = useOffers(props.model, props.ids);
  const offer = load.data?.offers.find(({ target }) => target === props.target);
  const title = [offer?.label ?? 'Change status', load.data?.title].filter(Boolean).join(': ');
  return (
    <Dialog title={title} onClose={props.onClose}>
      <Loaded load={load}>{(view) => <TransitionForm {...props} {...view} />}</Loaded>
    </Dialog>
  );
}

function TransitionForm(props: Props & OffersView) {
  const { model, target, records, title, offers, onClose } = props;
  const firstOpen = offers.find(({ reasons }) => reasons.length === 0) ?? offers[0];
  const [chosen, choose] = useState(target ?? firstOpen?.target);
  const [typed, setTyped] = useState<TypedValues>({});
  const submission = useSubmit();
  const notify = useNotify();

  const offer = offers.find((candidate) => candidate.target === chosen);
  const isBlocked = !offer || offer.reasons.length > 0;
  const route = path`/machines/${model}/transitions`;
  const bodyOf = (values: TypedValues) =>
    offer && {
      records,
      to: offer.target,
      metadata: { ...props.metadata, ...metadataOf(offer, values) },
    };
  const dryRun = useLoad<MovedView>(props.hasEffects && !isBlocked ? route : null, {
    query: { dryRun: true },
    body: bodyOf({ ...typed, note: '' }),
    debounceMs: TYPING_MS,
  });

  const send = () =>
    submission.send({ path: route, body: bodyOf(typed) }, () => {
      notify(`${title} ${records.length === 1 ? 'is' : 'are'} now ${offer?.to.label}.`);
      onClose();
    });

  // Whoever is quicker than the dry run waits for it, and is stopped by a warning not yet seen.
  const [isWaiting, setWaiting] = useState(false);
  const submit = () => (dryRun.loading ? setWaiting(true) : send());
  useEffect(() => {
    if (!isWaiting || dryRun.loading) return;
    setWaiting(false);
    if (warningsOf(dryRun).length === 0) send();
  }, [isWaiting, dryRun.loading]);

  if (!offer) return <Notice>No such change of status is open to you for {title}.</Notice>;
  return (
    <Form submission={submission} onSubmit={submit}>
      {!target && (
        <SelectField
          label="Change"
          value={offer.target}
          choices={offers.map(({ target, label }) => ({ value: target, label }))}
          onChange={(value) => {
            choose(value);
            setWaiting(false);
            submission.clearError();
          }}
        />
      )}
      {offer.description && <p>{offer.description}</p>}
      {isBlocked ? (
        <Notice tone="warning" title="This cannot be done now.">
          <Messages of={offer.reasons.map((message) => ({ message }))} />
        </Notice>
      ) : (
        <MetadataFields offer={offer} typed={typed} onChange={setTyped} />
      )}
      {props.hasEffects && !isBlocked && (
        <Effects {...{ model, dryRun }} refused={submission.error} />
      )}
      <div className="row end">
        <Button onClick={onClose}>Cancel</Button>
        <Button
          type="submit"
          variant="primary"
          disabled={isBlocked}
          busy={submission.busy || isWaiting}
        >
          {offer.label}
        </Button>
      </div>
    </Form>
  );
}
