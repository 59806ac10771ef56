import { Table, type TableColumn } from '../../../admin/screens/index.js';
import type { TransitionEffect } from '../../rosters/index.js';
import { Amount, ChangedNotes, Delta } from '../../support/screens/index.js';
import { currency } from '../../pricing/screens/index.js';
import { EffectBox, EffectOnBoth } from './quote.js';

const COLUMNS: TableColumn<TransitionEffect>[] = [
  { header: 'Roster', cell: ({ roster }) => roster.name },
  {
    header: 'Rating and stash',
    numeric: true,
    cell: ({ roster }) => <Amount of={roster.rating + roster.stash} />,
  },
  {
    header: currency.label,
    numeric: true,
    cell: ({ roster, delta }) => (
      <>
        <Amount of={roster.credits} /> {delta.credits !== 0 && <Delta of={delta.credits} />}
      </>
    ),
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
    return <Table label="Afterwards" columns={columns} rows={effects} />;
  }
  return (
    <>
      {first && <ChangedNotes {...first} />}
      <EffectBox>{first && <EffectOnBoth {...first} />}</EffectBox>
    </>
  );
}
