import {
  Badge,
  counted,
  Messages,
  Notice,
  RecordLink,
  Table,
  type PropertyProps,
  type RecordProps,
} from '../../../admin/screens/index.js';
import { type ExpansionItem } from '../../pricing/index.js';
import { currency } from '../../pricing/screens/index.js';
import type { FieldView, RowParams } from '../forms/views.js';
import type { RowId } from '../sections/index.js';
import { thingOf, useTitles } from './use-titles.js';

const USUAL_PRICE = <span className="muted">Usual price</span>;

/** One field of a row, in a list or on the row's page. */
export function FieldValue(props: PropertyProps<RowParams> & Pick<FieldView, 'kind' | 'target'>) {
  const { record, property, place, kind, target } = props;
  const value = record.params[property.name];
  const words = record.params.words[property.name];
  if (words === undefined) {
    if (property.name === 'name') return 'Standard';
    return kind === 'cost' ? USUAL_PRICE : <span className="muted">—</span>;
  }
  if (kind === 'expression') return <code>{words}</code>;
  if (kind === 'url') {
    return (
      <a href={words} target="_blank" rel="noreferrer">
        {words}
      </a>
    );
  }
  if (kind === 'boolean') return value ? 'Yes' : 'No';
  if (place === 'list') {
    if (kind === 'expansionItems') return counted((value as unknown[]).length, 'item');
    return words;
  }
  if (kind === 'stats') return <StatLine stats={value as Record<string, string>} />;
  if (kind === 'expansionItems') return <Items items={value as ExpansionItem[]} />;
  if (kind === 'references' && target) {
    return <Links ids={(value as string[]).map((key) => ({ section: target, key }))} />;
  }
  if (kind !== 'traits') return words;
  return (
    <span className="row">
      {(value as string[]).map((trait, index) => (
        <Badge key={index}>{trait}</Badge>
      ))}
    </span>
  );
}

function StatLine({ stats }: { stats: Record<string, string> }) {
  return (
    <dl className="stat-line">
      {Object.entries(stats).map(([name, value]) => (
        <div key={name}>
          <dt>{name}</dt>
          <dd>{value}</dd>
        </div>
      ))}
    </dl>
  );
}

function Links({ ids }: { ids: RowId[] }) {
  const titleOf = useTitles(ids);
  return ids.map((id) => (
    <div key={id.key}>
      <RecordLink resource={id.section} id={id.key}>
        {titleOf(id)}
      </RecordLink>
    </div>
  ));
}

function Items({ items }: { items: ExpansionItem[] }) {
  const titleOf = useTitles(items.map(thingOf));
  const link = (id: RowId) => (
    <RecordLink resource={id.section} id={id.key}>
      {titleOf(id)}
    </RecordLink>
  );
  return (
    <Table
      label="Items"
      rows={items}
      columns={[
        { header: 'Item', cell: (item) => link(thingOf(item)) },
        {
          header: 'Cost',
          numeric: true,
          cell: ({ cost }) => (cost === null ? USUAL_PRICE : currency.format(cost)),
        },
      ]}
    />
  );
}

export function RowWarnings({ record: { params } }: RecordProps<RowParams>) {
  if (params.warnings.length === 0) return null;
  return (
    <Notice tone="warning">
      <Messages of={params.warnings} />
    </Notice>
  );
}
