import { useState } from 'react';
import { Link } from 'react-router-dom';
import {
  Button,
  Card,
  Details,
  listUrl,
  Loaded,
  path,
  RecordLink,
  useLoad,
  type RecordProps,
} from '../../../admin/screens/index.js';
import type { RowGroup, UsageView } from '../forms/views.js';

const FIRST_SHOWN = 6;

const useUsage = ({ resource, record }: RecordProps) =>
  useLoad<UsageView>(path`/content-usage/${resource.id}/${record.id}`);

export const isUsed = ({ rosters, groups, tables }: UsageView) =>
  rosters > 0 || groups.length + tables.length > 0;

/** No roster holds an override or an expansion, and yet its price may be what they pay. */
export function unusedInWords({ resource, record }: RecordProps): string {
  if (resource.id === 'defaultAssignments') {
    return 'No roster has converted or disabled it. Every fighter of this type has it for as long as it is here.';
  }
  const setsPrices = resource.id === 'expansions' || record.params.usualCost != null;
  return setsPrices
    ? 'Nothing refers to it. Without it, the rosters that it prices would pay the next price that applies.'
    : 'No other content refers to it, and no roster holds it.';
}

export function WhereUsed(props: RecordProps) {
  const load = useUsage(props);
  return (
    <Card title="Where used">
      <Loaded load={load}>
        {(usage) =>
          isUsed(usage) ? (
            <Users usage={usage} rowKey={props.record.id} />
          ) : (
            <p className="muted">{unusedInWords(props)}</p>
          )
        }
      </Loaded>
    </Card>
  );
}

export function Users({ usage, rowKey }: { usage: UsageView; rowKey: string }) {
  const rosters = {
    section: 'rosters',
    label: 'Rosters',
    count: usage.rosters,
    rows: usage.examples.map(({ key, name }) => ({ key, title: name })),
    field: undefined,
  };
  const tables = usage.tables.map(({ resource, ...table }) => ({ ...table, section: resource }));
  const groups = [rosters, ...usage.groups, ...tables].filter(({ count }) => count > 0);
  return <Groups groups={groups} rowKey={rowKey} />;
}

export function Groups({ groups, rowKey }: { groups: Listed[]; rowKey: string }) {
  return (
    <Details
      items={groups.map((group) => [
        `${group.label} (${group.count.toLocaleString('en')})`,
        <Group {...group} rowKey={rowKey} />,
      ])}
    />
  );
}

interface Listed extends Omit<RowGroup, 'section'> {
  /** The resource that shows the rows, if one does. */
  section?: string;
}

/** The rest are in a filtered list if there is one, and else unfold here. */
function Group({ section, count, rows, field, rowKey }: Listed & { rowKey: string }) {
  const [unfolded, setUnfolded] = useState(false);
  const shown = unfolded ? rows : rows.slice(0, FIRST_SHOWN);
  const more = `and ${(count - shown.length).toLocaleString('en')} more`;

  function rest() {
    if (section && field) return <Link to={listUrl(section, { [field]: rowKey })}>{more}</Link>;
    if (shown.length === rows.length) return more;
    return (
      <Button variant="quiet" small onClick={() => setUnfolded(true)}>
        {more}
      </Button>
    );
  }

  return (
    <ul className="plain-list">
      {shown.map(({ key, title }) => (
        <li key={key}>
          {section ? (
            <RecordLink resource={section} id={key}>
              {title}
            </RecordLink>
          ) : (
            title
          )}
        </li>
      ))}
      {count > shown.length && <li className="muted">{rest()}</li>}
    </ul>
  );
}
