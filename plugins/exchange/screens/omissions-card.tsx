import { Badge, Card, counted, Table } from '../../../admin/screens/index.js';
import type { Omission } from '../account/fates.js';
import type { ImportWarning } from '../views.js';

const WARNINGS_UNFOLDED = 5;
const EXAMPLES_UNFOLDED = 3;

/** Those that a question or an omission gives in full are not repeated. */
export function Warnings({ warnings: all }: { warnings: readonly ImportWarning[] }) {
  const warnings = all.filter(({ repeats }) => !repeats);
  if (warnings.length === 0) return null;
  return (
    <details
      className="notice tone-warning import-warnings"
      open={warnings.length <= WARNINGS_UNFOLDED}
    >
      <summary>{counted(warnings.length, 'warning')}</summary>
      <ul className="bullets">
        {warnings.map(({ path, message }, index) => (
          <li key={index}>
            {message} {path && <span className="small">({path})</span>}
          </li>
        ))}
      </ul>
    </details>
  );
}

function Where({ omission: { place, count, examples = [] } }: { omission: Omission }) {
  if (examples.length === 0) return <span className="muted small">{place}</span>;
  const list = (
    <ul
      className="import-examples bullets muted small"
      tabIndex={examples.length > EXAMPLES_UNFOLDED ? 0 : undefined}
    >
      {examples.map((example, index) => (
        <li key={index}>{example}</li>
      ))}
      {count > examples.length && (
        <li>And {(count - examples.length).toLocaleString('en')} more</li>
      )}
    </ul>
  );
  if (examples.length <= EXAMPLES_UNFOLDED) return list;
  return (
    <details>
      <summary className="small">List them</summary>
      {list}
    </details>
  );
}

export function OmissionsCard({ omissions }: { omissions: readonly Omission[] }) {
  if (omissions.length === 0) return null;
  return (
    <Card flush title="Not imported, or not as it stands">
      <div className="import-omissions">
        <Table
          label="Not imported"
          rows={omissions.toSorted((one, other) => Number(other.warns) - Number(one.warns))}
          columns={[
            {
              header: 'What',
              cell: ({ what, reason, warns }) => (
                <>
                  {what} {warns && <Badge tone="warning">Check this</Badge>}
                  {reason && <div className="muted small">{reason}</div>}
                </>
              ),
            },
            { header: 'How many', numeric: true, cell: ({ count }) => count.toLocaleString('en') },
            { header: 'Where', cell: (omission) => <Where omission={omission} /> },
          ]}
        />
      </div>
    </Card>
  );
}
