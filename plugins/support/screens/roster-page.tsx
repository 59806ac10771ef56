import { useEffect } from 'react';
import { Link, useSearchParams } from 'react-router-dom';
import { Card, Loaded, path } from '../../../admin/screens/index.js';
import { reloadAll, Slot, useLoad, useSession } from '../../../admin/screens/index.js';
import type { RecordProps } from '../../../admin/screens/index.js';
import type { Line } from '../../pricing/index.js';
import type { FighterView, RosterView } from '../roster-view.js';
import { FighterStatus } from './fighter-status.js';
import { History } from './history.js';
import { Receipt } from './receipt.js';
import { Summary } from './summary.js';
import './roster-page.css';

const POLL_MS = 1000;
const LINE_SLOT = 'roster.line';

/** What the slot `roster.line` is given, at the end of every line of a roster's receipt. */
export interface LineSlotProps {
  roster: RosterView;
  fighter: FighterView;
  line: Line;
  /** The lines above it, the fighter first. */
  within: readonly Line[];
}

/** A roster priced now. It is read again until its stored figures have caught up. */
function useRoster(key: string) {
  return useLoad<RosterView>(path`/rosters/${key}/view`, {
    pollMs: ({ dirty }) => (dirty ? POLL_MS : undefined),
  });
}

export function RosterPage({ record }: RecordProps<{ dirty: boolean }>) {
  const roster = useRoster(record.id);
  const [query] = useSearchParams();
  const showsHistory = query.get('view') === 'history';

  // The badge and the history were loaded before the repricing that has now ended.
  const hasSettled = record.params.dirty && roster.data?.dirty === false;
  useEffect(() => {
    if (hasSettled) reloadAll();
  }, [hasSettled]);

  return (
    <>
      <Loaded load={roster}>{(view) => <Summary roster={view} />}</Loaded>
      <Card flush>
        <div className="questions no-print">
          <nav aria-label="Questions">
            <Link to="?" aria-current={!showsHistory && 'page'}>
              Why does it cost this?
            </Link>
            <Link to="?view=history" aria-current={showsHistory && 'page'}>
              Why did it change?
            </Link>
          </nav>
        </div>
        <div className="card-body stack">
          {showsHistory ? (
            <History roster={record.id} />
          ) : (
            roster.data && <RosterReceipt roster={roster.data} />
          )}
        </div>
      </Card>
    </>
  );
}

function RosterReceipt({ roster }: { roster: RosterView }) {
  const hasMenus = useSession().slots.some(({ slot }) => slot === LINE_SLOT);
  const members = new Map(roster.members.map((fighter) => [fighter.key, fighter]));

  function badge({ kind, key }: Line) {
    const fighter = kind === 'fighter' && members.get(key);
    return fighter && <FighterStatus fighter={fighter} />;
  }

  function menu(line: Line, within: readonly Line[]) {
    const fighter = members.get((within[0] ?? line).key);
    return <Slot name={LINE_SLOT} {...{ roster, fighter, line, within }} />;
  }

  return <Receipt roster={roster} badge={badge} menu={hasMenus ? menu : undefined} />;
}
