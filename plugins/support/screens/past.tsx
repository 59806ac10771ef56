import { useEffect, type ReactNode } from 'react';
import { useNavigate, useSearchParams } from 'react-router-dom';
import { EmptyState, Loaded, localTimeText, Notice } from '../../../admin/screens/index.js';
import { path, useLoad, type Load, type Sent } from '../../../admin/screens/index.js';
import type { Page } from '../../../server/index.js';
import { useTitles } from '../../content/screens/index.js';
import { StatusBadge } from '../../state-machine/screens/index.js';
import type { Comparison } from '../comparison.js';
import type { PastBreakdown } from '../past.js';
import { lineText, movedTotals, type ShownEntry } from './history-text.js';
import { MomentField } from './moment-field.js';
import { isEntry, NOW, pastAddress } from './moments.js';
import { receiptText } from './receipt-text.js';
import { Sharing } from './sharing.js';
import { KnownReceipt, SideBySide } from './side-by-side.js';
import './past.css';

const ENTRIES_OFFERED = 200;
const NO_PAST_MOMENT = [
  { value: '', label: 'Nothing' },
  { value: NOW, label: 'Now' },
];

type Side = Sent<PastBreakdown>;

const timeOf = ({ past }: Side, withZone?: boolean) =>
  past ? localTimeText(past.at, withZone) : 'Now';

/** The earlier one first, as far as that is known, so that what was bought reads as added. */
function inOrder(one: string, other: string, entries: readonly ShownEntry[]): [string, string] {
  const when = (moment: string) =>
    Date.parse(
      isEntry(moment) ? (entries.find(({ id }) => id === Number(moment))?.at ?? '') : moment,
    );
  const isLater =
    isEntry(one) && isEntry(other) ? Number(one) > Number(other) : when(one) > when(other);
  return isLater ? [other, one] : [one, other];
}

/** A roster as it was at the moment in the page's address, alone or beside another moment. */
export function Past({ roster }: { roster: string }) {
  const [address] = useSearchParams();
  const navigate = useNavigate();
  const [moment, other] = [address.get('moment') ?? '', address.get('with') ?? ''];
  const ledger = useLoad<Page<ShownEntry>>(path`/rosters/${roster}/ledger`, {
    query: { limit: ENTRIES_OFFERED },
  });
  // A link from far down the history would otherwise open below the words that mark the past.
  useEffect(() => void scrollTo(0, 0), []);
  const entries = ledger.data?.items ?? [];
  const show = (...moments: [string, string]) =>
    navigate(pastAddress(...moments), { replace: true });
  return (
    <>
      <div className="moments no-print">
        <MomentField
          label="Moment"
          dayLabel="Day"
          entries={entries}
          hint={
            ledger.data?.next &&
            `The last ${ENTRIES_OFFERED} changes are listed. For an older one, choose its day.`
          }
          value={moment}
          onChange={(chosen) => show(chosen, other)}
        />
        <MomentField
          label="Compare with"
          dayLabel="Other day"
          entries={entries}
          others={NO_PAST_MOMENT}
          value={other}
          onChange={(chosen) => show(moment, chosen)}
        />
      </div>
      {moment === '' ? (
        <EmptyState title="Choose a day or a change">
          The whole receipt is shown as it was then, at that day’s prices.
        </EmptyState>
      ) : other === '' ? (
        <OneMoment {...{ roster, moment }} />
      ) : (
        <TwoMoments roster={roster} moments={inOrder(moment, other, entries)} />
      )}
    </>
  );
}

function Found<Data>({
  load,
  children,
}: {
  load: Load<Data>;
  children: (data: Data) => ReactNode;
}) {
  if (load.error?.status !== 404) {
    return (
      <div className="past stack" aria-busy={load.loading}>
        <Loaded load={load}>{children}</Loaded>
      </div>
    );
  }
  return (
    <EmptyState title="This roster’s history has no such moment">
      It may not have existed yet. Choose a later day, or one of its changes.
    </EmptyState>
  );
}

function OneMoment({ roster, moment }: { roster: string; moment: string }) {
  const load = useLoad<Side>(path`/rosters/${roster}/breakdown`, {
    query: isEntry(moment) ? { entry: moment } : { at: moment },
  });
  return <Found load={load}>{(then) => <PastReceipt then={then} />}</Found>;
}

function PastReceipt({ then }: { then: Side }) {
  const { name, owner, state, past } = then;
  const house = { section: 'houses', key: then.house } as const;
  const houseName = useTitles([house])(house);
  const text = receiptText({ ...then, houseName }, `as it was on ${timeOf(then, true)}`);
  return (
    <>
      <Notice tone="warning" title={`This is the past: ${timeOf(then, true)}.`}>
        The prices are those of that moment, and this receipt cannot be changed.
        {then.dirty && ' A price had just changed, and the saved totals had not yet followed.'}
      </Notice>
      <div className="row">
        {past?.complete && (
          <>
            <span>{[name, houseName, owner].filter(Boolean).join(' · ')}</span>
            <StatusBadge model="Roster" status={state} />
          </>
        )}
        <Sharing text={[text, past?.note].filter(Boolean).join('\n\n')} />
      </div>
      <KnownReceipt key={past?.entry} roster={then} />
    </>
  );
}

function comparisonText({ before, after, delta, lines }: Sent<Comparison>): string {
  const until = after.past ? timeOf(after, true) : 'now';
  return [
    `${after.name}, from ${timeOf(before, true)} to ${until}`,
    `Totals: ${movedTotals(before, delta).join(', ') || 'the same'}`,
    ...lines.map(lineText),
    ...new Set([before, after].flatMap(({ past }) => past?.note ?? [])),
  ].join('\n');
}

function TwoMoments({
  roster,
  moments: [from, to],
}: {
  roster: string;
  moments: [string, string];
}) {
  const load = useLoad<Sent<Comparison>>(path`/rosters/${roster}/comparison`, {
    query: { from, to: to === NOW ? undefined : to },
  });
  return (
    <Found load={load}>
      {(comparison) => (
        <>
          <div className="row">
            <p className="muted">Each side is at the prices of its own moment.</p>
            <Sharing text={comparisonText(comparison)} />
          </div>
          <SideBySide
            key={`${from} ${to}`}
            comparison={comparison}
            caption={(side) => timeOf(side)}
          />
        </>
      )}
    </Found>
  );
}
