import { Dialog, Loaded, Picker, useLoad } from '../../../../admin/screens/index.js';
import { Delta, Receipt } from '../../../support/screens/index.js';
import type { Comparison } from '../../impact/previews.js';

interface Props {
  /** The preview's. */
  path: string;
  roster: string | null;
  onChoose: (roster: string | null) => void;
  onClose: () => void;
}

export function ComparisonDialog({ path, roster, onChoose, onClose }: Props) {
  const load = useLoad<Comparison>(roster && `${path}/rosters/${encodeURIComponent(roster)}`);
  return (
    <Dialog title="Before and after" wide onClose={onClose}>
      <div className="comparison stack">
        <div className="comparison-picker">
          <Picker label="Roster" resource="rosters" value={roster} onChange={onChoose} />
        </div>
        {roster ? (
          <Loaded load={load}>{(sides) => <Sides key={roster} {...sides} />}</Loaded>
        ) : (
          <p className="muted">
            Choose any roster to see its breakdown on both sides of the change.
          </p>
        )}
      </div>
    </Dialog>
  );
}

function Sides({ before, after }: Comparison) {
  const move = after.wealth - before.wealth;
  return (
    <div className="comparison-sides">
      <section aria-label="Before">
        <h3>Before</h3>
        <Receipt roster={before} comparedWith={after} />
      </section>
      <section aria-label="After">
        <h3>
          After{' '}
          {move === 0 ? <span className="muted">(wealth is the same)</span> : <Delta of={move} />}
        </h3>
        <Receipt roster={after} comparedWith={before} />
      </section>
    </div>
  );
}
