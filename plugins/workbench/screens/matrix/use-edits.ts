import { useState } from 'react';
import type { Clash } from '../../edits/set-prices.js';
import type { CellPrice, PricedThing } from '../../price-cell.js';
import type { CellEntry } from './entry.js';

const UNDO_DEPTH = 200;

export interface CellAddress extends PricedThing {
  column: string;
}

export interface PendingEdit extends CellAddress {
  from: CellPrice;
  to: CellEntry;
}

type Pending = ReadonlyMap<string, PendingEdit>;

interface Timeline {
  past: Pending[];
  present: Pending;
  future: Pending[];
}

const idOf = ({ section, key, column }: CellAddress) => `${section}/${key}/${column}`;

const startingWith = (present: Pending = new Map()): Timeline => ({
  past: [],
  present,
  future: [],
});

/** A cell keeps the price that it was first changed from, or a later edit would hide a clash. */
function withEdits(pending: Pending, edits: readonly PendingEdit[]): Pending {
  const next = new Map(pending);
  let changed = false;
  for (const edit of edits) {
    const earlier = pending.get(idOf(edit));
    if (edit.to === (earlier ? earlier.to : edit.from)) continue;
    changed = true;
    if (edit.to === edit.from) next.delete(idOf(edit));
    else next.set(idOf(edit), { ...edit, from: earlier ? earlier.from : edit.from });
  }
  return changed ? next : pending;
}

/** The unsaved cells of a grid. They are known by their keys, so they outlast filters and reloads. */
export function useEdits() {
  const [{ past, present, future }, setTimeline] = useState(startingWith);

  const step = (change: (pending: Pending) => Pending) =>
    setTimeline((timeline) => {
      const next = change(timeline.present);
      if (next === timeline.present) return timeline;
      return {
        past: [...timeline.past, timeline.present].slice(-UNDO_DEPTH),
        present: next,
        future: [],
      };
    });

  const [previous, following] = [past.at(-1), future[0]];
  return {
    all: () => [...present.values()],
    count: present.size,
    at: (cell: CellAddress) => present.get(idOf(cell)),
    /** One step to undo, however many cells. `from` is each cell's saved price. */
    apply: (edits: readonly PendingEdit[]) => step((pending) => withEdits(pending, edits)),
    discard: () => step(() => new Map()),
    undo:
      previous &&
      (() =>
        setTimeline({ past: past.slice(0, -1), present: previous, future: [present, ...future] })),
    redo:
      following &&
      (() =>
        setTimeline({ past: [...past, present], present: following, future: future.slice(1) })),
    forget: () => setTimeline(startingWith()),
    resolve: (clashes: readonly Clash[], keep: 'mine' | 'theirs') =>
      step((pending) => {
        const next = new Map(pending);
        for (const { title, theirs, ...edit } of clashes) {
          if (keep === 'mine') next.set(idOf(edit), { ...edit, from: theirs });
          else next.delete(idOf(edit));
        }
        return next;
      }),
  };
}

export type Edits = ReturnType<typeof useEdits>;
