import { useEffect, useState } from 'react';
import {
  Button,
  Dialog,
  Form,
  Loaded,
  Notice,
  path,
  SelectField,
  useLoad,
  useNotify,
  useSubmit,
} from '../../../admin/screens/index.js';
import type { MovedView, OffersView, StuckRecord } from '../views/types.js';
import { Effects, warningsOf } from './effects.js';
import { metadataOf, MetadataFields, type TypedValues } from './metadata-fields.js';
import { StuckRecords, stuckIn } from './stuck-records.js';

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
  const [likeliest] = offers.toSorted((one, other) => one.stuck.length - other.stuck.length);
  const [chosen, choose] = useState(target ?? likeliest?.target);
  const [typed, setTyped] = useState<TypedValues>({});
  const submission = useSubmit();
  const notify = useNotify();

  const offer = offers.find((candidate) => candidate.target === chosen);
  // Some records are found to be stuck only by trying, and only for what has been typed.
  const attempt = JSON.stringify([chosen, { ...typed, note: '' }]);
  const [tried, setTried] = useState({ attempt, stuck: [] as StuckRecord[] });
  const foundByTrying = tried.attempt === attempt ? tried.stuck : [];
  const stuck = [
    ...new Map([...(offer?.stuck ?? []), ...foundByTrying].map((one) => [one.id, one])).values(),
  ];
  const moving = records.filter(({ id }) => !stuck.some((one) => one.id === id));
  const isBlocked = !offer || moving.length === 0;
  // Agreeing to skip some records is not agreeing to skip others.
  const stuckIds = stuck.map(({ id }) => id).join();
  const [skippedIds, skip] = useState('');
  const skips = stuck.length === 0 || skippedIds === stuckIds;
  const route = path`/machines/${model}/transitions`;
  const bodyOf = (values: TypedValues) =>
    offer && {
      records: moving,
      to: offer.target,
      metadata: { ...props.metadata, ...metadataOf(offer, values) },
    };
  const dryRun = useLoad<MovedView>(props.hasEffects && !isBlocked ? route : null, {
    query: { dryRun: true },
    body: bodyOf({ ...typed, note: '' }),
    debounceMs: TYPING_MS,
  });

  useEffect(() => {
    const found = [dryRun.error, submission.error].flatMap(stuckIn);
    if (found.length === 0) return;
    setTried({ attempt, stuck: [...foundByTrying, ...found] });
    submission.clearError();
  }, [dryRun.error, submission.error]);

  const send = () =>
    submission.send({ path: route, body: bodyOf(typed) }, () => {
      const moved = stuck.length === 0 ? title : `${moving.length} of ${title}`;
      notify(`${moved} ${moving.length === 1 ? 'is' : 'are'} now “${offer?.to.label}”.`);
      onClose();
    });

  // Whoever is quicker than the dry run waits for it, and is stopped by a warning not yet seen.
  const [isWaiting, setWaiting] = useState(false);
  const submit = () => (dryRun.loading ? setWaiting(true) : send());
  useEffect(() => {
    if (!isWaiting || dryRun.loading) return;
    setWaiting(false);
    if (warningsOf(dryRun).length === 0 && stuckIn(dryRun.error).length === 0) send();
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
      {(!isBlocked || foundByTrying.length > 0) && (
        <MetadataFields offer={offer} typed={typed} onChange={setTyped} />
      )}
      <StuckRecords
        {...{ stuck, skips }}
        total={records.length}
        onSkip={(agreed) => skip(agreed ? stuckIds : '')}
      />
      {props.hasEffects && !isBlocked && (
        <Effects {...{ model, dryRun }} refused={submission.error} />
      )}
      <div className="row end">
        <Button onClick={onClose}>Cancel</Button>
        <Button
          type="submit"
          variant="primary"
          disabled={isBlocked || !skips}
          busy={submission.busy || isWaiting}
        >
          {offer.label}
        </Button>
      </div>
    </Form>
  );
}
