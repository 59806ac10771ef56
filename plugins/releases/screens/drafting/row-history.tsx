import { useState } from 'react';
import { Link } from 'react-router-dom';
import { Button, Card, Loaded, LocalTime, path, useLoad } from '../../../../admin/screens/index.js';
import type { RecordProps } from '../../../../admin/screens/index.js';
import type { Page } from '../../../../server/index.js';
import type { RevisionView } from '../../routes/history.js';
import { releaseUrl } from '../../statuses.js';
import { FieldChanges, KindBadge } from '../field-changes.js';

const FIRST_REVISIONS = 5;
const MOST_REVISIONS = 500;

export function RowHistory({ resource, record }: RecordProps) {
  const [limit, setLimit] = useState(FIRST_REVISIONS);
  const load = useLoad<Page<RevisionView>>(path`/content/${resource.id}/${record.id}/revisions`, {
    query: { limit },
  });
  const older = load.data?.next && limit < MOST_REVISIONS && (
    <Button small onClick={() => setLimit(MOST_REVISIONS)}>
      Show older
    </Button>
  );
  return (
    <Card title="History" buttons={older} flush>
      <Loaded load={load}>
        {({ items }) => (
          <ol className="revisions" aria-label="Published changes">
            {items.map((revision) => (
              <Revision key={revision.id} revision={revision} />
            ))}
            {items.length === 0 && <li className="muted">It has not been published yet.</li>}
          </ol>
        )}
      </Loaded>
    </Card>
  );
}

function Revision({ revision }: { revision: RevisionView }) {
  const { kind, author, at, release, title } = revision;
  const name = release.direct && release.name === title ? 'Saved straight to live' : release.name;
  return (
    <li>
      <div className="row">
        <KindBadge kind={kind} />
        <Link to={releaseUrl(release.id)}>{name}</Link>
        <span className="muted small">
          {author}, <LocalTime value={at} />
        </span>
      </div>
      <FieldChanges diff={revision} />
    </li>
  );
}
