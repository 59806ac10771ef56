import { Table, type TableColumn } from '../../../admin/screens/index.js';
import { groupBy } from '../../../server/collections.js';
import type { TransitionEffect } from '../../rosters/index.js';
import { Amount, ChangedNotes, Delta } from '../../support/screens/index.js';
import { currency } from '../../pricing/screens/index.js';
import { EffectBox, EffectOnBoth } from './quote.js';

const Moved = ({ to, by }: { to: number; by: number }) => (
  <>
    <Amount of={to} /> {by !== 0 && <Delta of={by} />}
  </>
);

/** Two effects on one roster, as one. */
const followedBy = (earlier: TransitionEffect, later: TransitionEffect): TransitionEffect => ({
  ...later,
  addedNotes: [...earlier.addedNotes, ...later.addedNotes],
  delta: {
    rating: earlier.delta.rating + later.delta.rating,
    stash: earlier.delta.stash + later.delta.stash,
    credits: earlier.delta.credits + later.delta.credits,
  },
});

const COLUMNS: TableColumn<TransitionEffect>[] = [
  { header: 'Roster', cell: ({ roster }) => roster.name },
  {
    header: 'Rating and stash',
    numeric: true,
    cell: ({ roster, delta }) => (
      <Moved to={roster.rating + roster.stash} by={delta.rating + delta.stash} />
    ),
  },
  {
    header: currency.label,
    numeric: true,
    cell: ({ roster, delta }) => <Moved to={roster.credits} by={delta.credits} />,
  },
];

const broken = ({ addedNotes }: TransitionEffect) =>
  addedNotes.filter(({ isBreach }) => isBreach).map(({ title }) => title);

const BREACHES: TableColumn<TransitionEffect> = {
  header: 'Would break',
  cell: (effect) => [...new Set(broken(effect))].join(', '),
};

/** What a change of status would do to a roster, or to each of several. */
export function TransitionEffects({ effects }: { effects: TransitionEffect[] }) {
  const [first] = effects;
  if (effects.length > 1) {
    const hasBreaches = effects.some((effect) => broken(effect).length > 0);
    const columns = hasBreaches ? [...COLUMNS, BREACHES] : COLUMNS;
    const byRoster = groupBy(effects, ({ roster }) => roster.key);
    const rows = [...byRoster.values()].map((own) => own.reduce(followedBy));
    return <Table label="Afterwards" columns={columns} rows={rows} />;
  }
  return (
    <>
      {first && <ChangedNotes {...first} />}
      <EffectBox>{first && <EffectOnBoth {...first} />}</EffectBox>
    </>
  );
}
