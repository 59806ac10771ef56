import { AlertCircle, Check } from 'react-feather';
import { Card, Figure, Notice, RecordLink } from '../../../admin/screens/index.js';
import { currency } from '../../pricing/screens/index.js';
import type { RosterView } from '../roster-view.js';
import { DetailValue } from './details.js';
import { Checks } from './checks.js';
import { RosterNotes } from './notes.js';
import { Sharing, type SharedText } from './sharing.js';

const TOTALS = [
  ['Rating', 'rating'],
  ['Stash', 'stash'],
  [currency.label, 'credits'],
  ['Wealth', 'wealth'],
] as const;

/** Whose roster it is, and its totals as priced now above those that are stored. */
export function Summary({ roster, text }: { roster: RosterView; text: SharedText }) {
  const agrees = TOTALS.every(([, total]) => roster[total] === roster.stored[total]);
  return (
    <Card>
      <Particulars roster={roster} />
      <div className="roster-totals" role="group" aria-label="Totals">
        {TOTALS.map(([label, total]) => (
          <Figure
            key={total}
            label={label}
            note={<Stored amount={roster.stored[total]} live={roster[total]} />}
          >
            {currency.format(roster[total])}
          </Figure>
        ))}
      </div>
      {roster.dirty && (
        <Notice tone="warning" title="This roster is being repriced.">
          The large figures and the receipt are already right. The saved ones will follow.
        </Notice>
      )}
      {!roster.dirty && !agrees && (
        <Notice tone="danger" title="The saved totals are wrong.">
          The large figures and the receipt are right. Recalculating repairs the saved ones.
        </Notice>
      )}
      <RosterNotes notes={roster.notes} />
      <div className="row no-print">
        <Checks roster={roster.key} />
        <Sharing text={text} />
      </div>
    </Card>
  );
}

function Particulars({ roster }: { roster: RosterView }) {
  const house = (
    <RecordLink resource="houses" id={roster.house}>
      {roster.houseName}
    </RecordLink>
  );
  const items = [
    ['House', house] as const,
    ...(roster.owner ? [['Owner', roster.owner] as const] : []),
    ...roster.attributes.map(({ attribute, name }) => [attribute, name] as const),
    ...roster.details.map((detail) => [detail.label, <DetailValue {...detail} />] as const),
  ];
  return (
    <dl className="roster-particulars">
      {items.map(([label, value], index) => (
        <div key={index}>
          <dt>{label}</dt>
          <dd>{value}</dd>
        </div>
      ))}
    </dl>
  );
}

function Stored({ amount, live }: { amount: number; live: number }) {
  const agrees = amount === live;
  const Mark = agrees ? Check : AlertCircle;
  return (
    <span className={`stored no-print tone-${agrees ? 'success' : 'warning'}`}>
      <Mark size={13} aria-hidden />
      {agrees ? 'Saved total matches' : `Saved total is ${currency.format(amount)}`}
    </span>
  );
}
