import { Dialog, Loaded, Picker, useLoad, type Sent } from '../../../../admin/screens/index.js';
import type { Comparison } from '../../../support/index.js';
import { SideBySide } from '../../../support/screens/index.js';

interface Props {
  /** The preview's. */
  path: string;
  roster: string | null;
  onChoose: (roster: string | null) => void;
  onClose: () => void;
}

export function ComparisonDialog({ path, roster, onChoose, onClose }: Props) {
  const load = useLoad<Sent<Comparison>>(roster && `${path}/rosters/${encodeURIComponent(roster)}`);
  return (
    <Dialog title="Before and after" wide onClose={onClose}>
      <div className="comparison stack">
        <div className="comparison-picker">
          <Picker label="Roster" resource="rosters" value={roster} onChange={onChoose} />
        </div>
        {roster ? (
          <Loaded load={load}>{(sides) => <SideBySide key={roster} comparison={sides} />}</Loaded>
        ) : (
          <p className="muted">
            Choose any roster to see its breakdown on both sides of the change.
          </p>
        )}
      </div>
    </Dialog>
  );
}
