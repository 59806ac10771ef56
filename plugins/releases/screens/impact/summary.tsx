import { counted, Figure, Notice, ProgressBar } from '../../../../admin/screens/index.js';
import { currency } from '../../../pricing/screens/index.js';
import type { Impact, Preview } from '../../impact/schema.js';
import { LegalityChanges } from './legality.js';
import { signed } from './tables.js';

const FLAGS_SHOWN = 5;

/** A preview at a glance: its progress, or its totals and whatever looks unusual. */
export function ImpactSummary({ preview, compact }: { preview: Preview; compact?: boolean }) {
  if (preview.status === 'running') return <Progress {...preview} />;
  if (preview.status === 'blocked') {
    return (
      <Notice tone="warning" title="The effect on rosters cannot be worked out.">
        {preview.reason}
      </Notice>
    );
  }
  const { impact, basis } = preview;
  const isHistory = basis === 'ledger';
  return (
    <>
      {impact.rosters > 0 ? (
        <Headline {...{ impact, isHistory, compact }} />
      ) : (
        <p className="impact-none">
          {impact.legality?.rules.length
            ? 'No roster’s cost would move.'
            : `No roster ${isHistory ? 'has moved' : 'would move'}.`}
        </p>
      )}
      <Settlement {...{ impact, isHistory }} />
      {impact.legality && <LegalityChanges legality={impact.legality} />}
      {isHistory && (
        <p className="muted small">
          Only costs are recorded. Whether a roster breaks a limit now is on its own page.
        </p>
      )}
      {basis === 'draft' && <p className="muted small">On top of what your draft already does.</p>}
      {!isHistory && <Flags impact={impact} />}
    </>
  );
}

function Progress({ done, total }: { done: number; total: number }) {
  const rosters = counted(total, 'roster');
  if (done === 0) return <ProgressBar label={`Waiting to go through ${rosters}…`} />;
  const label = `Gone through ${done.toLocaleString('en')} of ${rosters}`;
  return <ProgressBar {...{ label, done, total }} />;
}

function Headline(props: { impact: Impact; isHistory: boolean; compact?: boolean }) {
  const { rosters, rising, falling, total, items } = props.impact;
  const directions = [
    rising > 0 && `${rising.toLocaleString('en')} up`,
    falling > 0 && `${falling.toLocaleString('en')} down`,
  ];
  const parts = `rating ${signed(total.rating)}, stash ${signed(total.stash)}`;
  const [first] = items;
  const net = total.rating + total.stash;
  return (
    <div className={props.compact ? 'impact-headline compact figures' : 'figures'}>
      <Figure
        label={props.isHistory ? 'Rosters moved' : 'Rosters that move'}
        note={directions.filter(Boolean).join(', ')}
      >
        {rosters.toLocaleString('en')}
      </Figure>
      <Figure label="In total" note={props.compact || total.stash === 0 ? undefined : parts}>
        {signed(net)}
      </Figure>
      {!props.compact && first && (
        <>
          <Figure label="On average">{signed(Math.round((net / rosters) * 10) / 10)}</Figure>
          <Figure label="Biggest move" note={first.name}>
            {signed(
              first.after.rating + first.after.stash - first.before.rating - first.before.stash,
            )}
          </Figure>
        </>
      )}
    </div>
  );
}

function Settlement({ impact: { settlement }, isHistory }: { impact: Impact; isHistory: boolean }) {
  if (!settlement || settlement.rosters === 0) return null;
  const amounts = (['charged', 'refunded'] as const)
    .filter((way) => settlement[way] > 0)
    .map((way) => `${currency.format(settlement[way], { grouped: true })} ${way}`);
  return (
    <Notice
      title={`${currency.label} ${isHistory ? 'moved' : 'would move'} in ${counted(settlement.rosters, 'campaign roster')}.`}
    >
      In total, {amounts.join(' and ')}.
    </Notice>
  );
}

function Flags({ impact: { flagged, flags } }: { impact: Impact }) {
  if (flagged === 0) return null;
  const shown = flags.slice(0, FLAGS_SHOWN);
  return (
    <Notice tone="warning" title={`${counted(flagged, 'change looks', 'changes look')} unusual.`}>
      <ul className="bullets">
        {shown.map(({ section, key, title, message }) => (
          <li key={`${section}/${key}`}>
            {title} · {message}
          </li>
        ))}
        {flagged > shown.length && (
          <li>and {(flagged - shown.length).toLocaleString('en')} more</li>
        )}
      </ul>
    </Notice>
  );
}
