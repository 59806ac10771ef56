import { useState } from 'react';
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
import type { OffersView } from '../views/types.js';
import { metadataOf, MetadataFields, type Typed } from './metadata-fields.js';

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
  const [typed, setTyped] = useState<Typed>({});
  const submission = useSubmit();
  const notify = useNotify();

  const offer = offers.find((candidate) => candidate.target === chosen);
  if (!offer) return <Notice>No such change of status is open to you for {title}.</Notice>;
  const isBlocked = offer.reasons.length > 0;

  const submit = () => {
    const metadata = { ...props.metadata, ...metadataOf(offer, typed) };
    const body = { records, to: offer.target, metadata };
    submission.send({ path: path`/machines/${model}/transitions`, body }, () => {
      notify(`${title} ${records.length === 1 ? 'is' : 'are'} now ${offer.to.label}.`);
      onClose();
    });
  };

  return (
    <Form submission={submission} onSubmit={submit}>
      {!target && (
        <SelectField
          label="Change"
          value={offer.target}
          choices={offers.map(({ target, label }) => ({ value: target, label }))}
          onChange={(value) => {
            choose(value);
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
      <div className="row end">
        <Button onClick={onClose}>Cancel</Button>
        <Button type="submit" variant="primary" disabled={isBlocked} busy={submission.busy}>
          {offer.label}
        </Button>
      </div>
    </Form>
  );
}
