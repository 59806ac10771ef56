import { useState, type ReactNode } from 'react';
import { Edit2, Plus, Trash2 } from 'react-feather';
import {
  Badge,
  Button,
  Card,
  filterQuery,
  Loaded,
  path,
  PropertyValue,
  RecordLink,
  Slot,
  Table,
  useHasRole,
  useLoad,
  useResource,
  type TableColumn,
  type ListView,
  type RecordView,
  type ResourceView,
} from '../../../../admin/screens/index.js';
import type { SectionName } from '../../../content/index.js';
import { DeleteRow, type RowParams, type RowValues } from '../../../content/screens/index.js';
import { InlineForm, useInlineForms } from './inline-form.js';

const PER_PAGE = 50;
/** Stands for the row being added. No real key is empty. */
const NEW_ROW = '';

interface Props {
  title: string;
  section: SectionName;
  /** The reference that makes a row a part of this page's, such as `{equipment: 'rifle'}`. */
  owner: Record<string, string>;
  /** The properties to show. */
  columns: readonly string[];
  /** The fields to edit. */
  fields: readonly string[];
  addLabel: string;
  whenEmpty: string;
  /** The starting values of a new row, from the rows there are. */
  next?: (rows: RowParams[]) => RowValues;
  onlyOne?: boolean;
  buttons?: ReactNode;
}

/** The rows of another section that belong to this page's row, added and edited where they stand. */
export function PartTable(props: Props) {
  const resource = useResource(props.section);
  return resource && <Parts {...props} resource={resource} />;
}

function Parts({ resource, title, owner, fields, ...props }: Props & { resource: ResourceView }) {
  const [page, setPage] = useState(1);
  const [doomed, setDoomed] = useState<RecordView<RowParams>>();
  const forms = useInlineForms();
  const canEdit = useHasRole('curator');
  const list = useLoad<ListView & { records: RecordView<RowParams>[] }>(
    path`/resources/${resource.id}/actions/list`,
    {
      query: { ...filterQuery(owner), page, perPage: PER_PAGE },
    },
  );
  const records: RecordView<RowParams>[] = list.data?.records ?? [];
  const total = list.data?.total ?? 0;

  const controls: TableColumn<RecordView<RowParams>> = {
    control: true,
    header: 'Change',
    cell: (record) => (
      <>
        <Button
          variant="quiet"
          small
          icon={Edit2}
          aria-label={`Edit ${record.title}`}
          {...forms.opener(record.id)}
        />
        <Button
          variant="quiet"
          small
          icon={Trash2}
          aria-label={`Remove ${record.title}`}
          onClick={() => setDoomed(record)}
        />
      </>
    ),
  };
  const form = (record?: RecordView) => (
    <InlineForm
      {...{ resource, record }}
      given={{ ...props.next?.(records.map(({ params }) => params)), ...owner }}
      inline={fields}
      onClose={forms.closer(record?.id ?? NEW_ROW)}
    />
  );
  const canAdd = canEdit && list.data && !forms.isOpen(NEW_ROW) && !(props.onlyOne && total > 0);
  const closeDialog = () => setDoomed(undefined);
  const turn = (label: string, to: number) => (
    <Button
      small
      disabled={to < 1 || (to - 1) * PER_PAGE >= total || forms.anyOpen}
      onClick={() => setPage(to)}
    >
      {label}
    </Button>
  );

  return (
    <div ref={forms.scope} className="parts">
      <Card
        title={title}
        description={list.data?.total === 0 && props.whenEmpty}
        buttons={
          <>
            {canEdit && props.buttons}
            {canAdd && (
              <Button small icon={Plus} {...forms.opener(NEW_ROW)}>
                {props.addLabel}
              </Button>
            )}
          </>
        }
      >
        <Loaded load={list}>
          {() =>
            total > 0 && (
              <Table
                label={title}
                rows={records}
                rowKey={({ id }) => id}
                columns={[...columnsOf(resource, props.columns), ...(canEdit ? [controls] : [])]}
                takeover={(record) => forms.isOpen(record.id) && form(record)}
              />
            )
          }
        </Loaded>
        {(total > PER_PAGE || page > 1) && (
          <div className="row end">
            <span className="muted small">{total.toLocaleString('en')} in all</span>
            {turn('Previous', page - 1)}
            {turn('Next', page + 1)}
          </div>
        )}
        {forms.isOpen(NEW_ROW) && form()}
      </Card>
      {doomed && (
        <DeleteRow
          resource={resource}
          record={doomed}
          onClose={closeDialog}
          onDeleted={closeDialog}
        />
      )}
    </div>
  );
}

function columnsOf(resource: ResourceView, names: readonly string[]): TableColumn<RecordView>[] {
  const properties = names.flatMap((name) =>
    resource.properties.filter((one) => one.name === name),
  );
  return properties.map((property, index) => ({
    header: property.label,
    numeric: property.type === 'number',
    cell(record) {
      const value = <PropertyValue {...{ resource, record, property }} place="show" />;
      if (index > 0) return value;
      return (
        <span className="row">
          {property.reference ? (
            value
          ) : (
            <RecordLink resource={resource.id} id={record.id}>
              {value}
            </RecordLink>
          )}
          {record.params.status === 'retired' && <Badge>Retired</Badge>}
          <Slot name="record.badges" resource={resource} record={record} place="list" />
        </span>
      );
    },
  }));
}
