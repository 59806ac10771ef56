import { useState } from 'react';
import { Share2 } from 'react-feather';
import { Button, Card, Dialog, Loaded, path, useLoad } from '../../../admin/screens/index.js';
import type { TimelineView } from '../views/types.js';
import { Byline, Change, Remarks } from './entry.js';
import { StateGraph } from './state-graph.js';

const FIRST_ENTRIES = 5;
const MOST_ENTRIES = 500;

/** A card with one record's transitions, newest first, and the way to its diagram. */
export function Timeline({ model, id }: { model: string; id: string | number }) {
  const [limit, setLimit] = useState(FIRST_ENTRIES);
  const [isDrawn, setDrawn] = useState(false);
  const load = useLoad<TimelineView>(path`/machines/${model}/records/${id}`, { query: { limit } });
  // A page may show a record that is not stored yet, such as one in a draft.
  if (load.error?.status === 404) return null;

  const diagram = (
    <Button variant="quiet" small icon={Share2} onClick={() => setDrawn(true)}>
      Diagram
    </Button>
  );
  return (
    <Card title={load.data?.title ?? 'Status'} buttons={diagram}>
      <Loaded load={load}>
        {({ title, status, entries, more }) => (
          <>
            {entries.length === 0 ? (
              <p className="muted">{status.label}, with no change of status so far.</p>
            ) : (
              <ol className="status-timeline" aria-label={`${title} changes`}>
                {entries.map((entry) => (
                  <li key={entry.id}>
                    <Change entry={entry} />
                    <Remarks entry={entry} />
                    <Byline entry={entry} />
                  </li>
                ))}
              </ol>
            )}
            {more && limit < MOST_ENTRIES && (
              <Button small onClick={() => setLimit(MOST_ENTRIES)}>
                Show older changes
              </Button>
            )}
            {isDrawn && (
              <Dialog title="How its status can change" wide onClose={() => setDrawn(false)}>
                <StateGraph model={model} current={status.value} />
              </Dialog>
            )}
          </>
        )}
      </Loaded>
    </Card>
  );
}
