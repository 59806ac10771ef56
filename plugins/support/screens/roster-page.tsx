import { useEffect } from 'react';
import { Link, useSearchParams } from 'react-router-dom';
import { Card, Loaded, path } from '../../../admin/screens/index.js';
import { reloadAll, Slot, useLoad, useSession } from '../../../admin/screens/index.js';
import type { RecordProps } from '../../../admin/screens/index.js';
import type { Line } from '../../pricing/index.js';
import type { FighterView, RosterView } from '../roster-view.js';
import { FighterDetails } from './details.js';
import { FighterStatus } from './fighter-status.js';
import { filterIn } from './history-filter.js';
import { historyText } from './history-text.js';
import { History } from './history.js';
import { Past } from './past.js';
import { receiptText } from './receipt-text.js';
import { Receipt } from './receipt.js';
import { Summary } from './summary.js';
import './roster-page.css';

const POLL_MS = 1000;
const LINE_SLOT = 'roster.line';

/** By the `view` in the page's address. */
const QUESTIONS = {
  receipt: 'Why does it cost this?',
  history: 'Why did it change?',
  past: 'What was it before?',
};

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
  const asked = query.get('view');
  const view = asked === 'history' || asked === 'past' ? asked : 'receipt';
  const textOf = (shown: RosterView) =>
    view === 'history' ? () => historyText(shown, filterIn(query)) : receiptText(shown);

  // The badge and the history were loaded before the repricing that has now ended.
  const hasSettled = record.params.dirty && roster.data?.dirty === false;
  useEffect(() => {
    if (hasSettled) reloadAll();
  }, [hasSettled]);

  return (
    <>
      {/* Today's totals would be taken for those of the past. */}
      {view !== 'past' && (
        <Loaded load={roster}>{(shown) => <Summary roster={shown} text={textOf(shown)} />}</Loaded>
      )}
      <Card flush>
        <div className="questions no-print">
          <nav aria-label="Questions">
            {Object.entries(QUESTIONS).map(([name, question]) => (
              <Link
                key={name}
                to={name === 'receipt' ? '?' : `?view=${name}`}
                aria-current={view === name && 'page'}
              >
                {question}
              </Link>
            ))}
          </nav>
        </div>
        <div className="card-body stack">
          {view === 'receipt' && roster.data && (
            <RosterReceipt roster={roster.data} sought={query.get('fighter')} />
          )}
          {view === 'history' && <History roster={record.id} />}
          {view === 'past' && <Past roster={record.id} />}
        </div>
      </Card>
    </>
  );
}

function RosterReceipt({ roster, sought }: { roster: RosterView; sought: string | null }) {
  const hasMenus = useSession().slots.some(({ slot }) => slot === LINE_SLOT);
  const members = new Map(roster.members.map((fighter) => [fighter.key, fighter]));

  function badge({ kind, key }: Line) {
    const fighter = kind === 'fighter' && members.get(key);
    if (!fighter) return null;
    return (
      <>
        <FighterStatus fighter={fighter} />
        <FighterDetails details={fighter.details} />
      </>
    );
  }

  function menu(line: Line, within: readonly Line[]) {
    const fighter = members.get((within[0] ?? line).key);
    return <Slot name={LINE_SLOT} {...{ roster, fighter, line, within }} />;
  }

  return <Receipt {...{ roster, sought, badge }} menu={hasMenus ? menu : undefined} />;
}
