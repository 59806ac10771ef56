import { useState } from 'react';
import { Dialog } from '../../../admin/screens/index.js';
import { StatusBadge, Timeline } from '../../state-machine/screens/index.js';
import type { FighterView } from '../roster-view.js';

/** A fighter's status, which opens its history. One that has always been active shows none. */
export function FighterStatus({ fighter }: { fighter: FighterView }) {
  const [isOpen, setOpen] = useState(false);
  if (fighter.state === 'active' && !fighter.hasHistory) return null;
  return (
    <span>
      <button
        type="button"
        className="fighter-status"
        title={`Status history of ${fighter.name}`}
        onClick={() => setOpen(true)}
      >
        <StatusBadge model="Fighter" status={fighter.state} />
      </button>
      {isOpen && (
        <Dialog title={fighter.name} onClose={() => setOpen(false)}>
          <Timeline model="Fighter" id={fighter.id} />
        </Dialog>
      )}
    </span>
  );
}
