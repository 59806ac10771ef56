import type { ReactNode } from 'react';
import { Edit2 } from 'react-feather';
import { Link } from 'react-router-dom';
import {
  ButtonLink,
  propertiesAt,
  PropertyValue,
  recordUrl,
  Slot,
  Table,
  type TableColumn,
  type PropertyView,
  type RecordView,
  type ResourceView,
  type Sort,
} from '../../screens/index.js';
import { EditableCell } from './editable-cell.js';
import type { Selection } from './selection.js';

interface Props {
  resource: ResourceView;
  records: RecordView[];
  sort: Sort;
  onSort: (sort: Sort) => void;
  selection?: Selection;
  empty: ReactNode;
}

export function RecordTable({ resource, records, selection, ...table }: Props) {
  const listed = propertiesAt(resource, 'list');
  const editable = records.some(({ actions }) => actions.includes('edit'));
  const columns = [
    ...(selection ? [selectionColumn(records, selection)] : []),
    ...listed.map((property, index) => propertyColumn(resource, property, index === 0)),
    ...(editable ? [editColumn(resource)] : []),
  ];
  return (
    <Table
      label={resource.label}
      cards
      columns={columns}
      rows={records}
      rowKey={({ id }) => id}
      {...table}
    />
  );
}

/** The first column is the way to the record's page. */
function propertyColumn(
  resource: ResourceView,
  property: PropertyView,
  isFirst: boolean,
): TableColumn<RecordView> {
  return {
    header: property.label,
    sortBy: property.sortable ? property.name : undefined,
    numeric: !isFirst && property.type === 'number' && !property.reference,
    cell(record) {
      const value = (
        <PropertyValue {...{ resource, record, property }} place="list" plain={isFirst} />
      );
      return (
        <EditableCell {...{ resource, record, property }}>
          {isFirst ? (
            <span className="row">
              <Link className="record-title" to={recordUrl(resource.id, record.id)}>
                {value}
              </Link>
              <Slot name="record.badges" resource={resource} record={record} place="list" />
            </span>
          ) : (
            value
          )}
        </EditableCell>
      );
    },
  };
}

function selectionColumn(records: RecordView[], selection: Selection): TableColumn<RecordView> {
  const { select } = selection;
  const ids = selection.records.map(({ id }) => id);
  const box = (label: string, own: string[]) => (
    <input
      type="checkbox"
      aria-label={label}
      checked={own.every((id) => ids.includes(id))}
      onChange={({ target }) =>
        select(target.checked ? [...ids, ...own] : ids.filter((id) => !own.includes(id)))
      }
    />
  );
  const all = records.map(({ id }) => id);
  return {
    control: true,
    header: box('Select all on this page', all),
    cell: ({ id, title }) => box(`Select ${title}`, [id]),
  };
}

const editColumn = (resource: ResourceView): TableColumn<RecordView> => ({
  control: true,
  header: 'Edit',
  cell: ({ id, title, actions }) =>
    actions.includes('edit') && (
      <ButtonLink
        variant="quiet"
        small
        icon={Edit2}
        aria-label={`Edit ${title}`}
        to={recordUrl(resource.id, id, 'edit')}
      />
    ),
});
