import { useState } from 'react';
import { Grid, Users } from 'react-feather';
import {
  Badge,
  Button,
  ButtonLink,
  Card,
  counted,
  Loaded,
  RecordLink,
  Table,
  useHasRole,
  useLoad,
  type RecordProps,
} from '../../../../admin/screens/index.js';
import type { ListUser } from '../../inheritance.js';
import { listMatrixUrl } from '../addresses.js';
import { ChooseListUsers } from '../bulk/shared-lists.js';
import { PartTable } from './part-table.js';

export function SharedListParts({ record }: RecordProps) {
  return (
    <>
      <ListUsers record={record} />
      <PartTable
        title="Entries"
        section="sharedListEntries"
        owner={{ list: record.id }}
        columns={['item', 'cost', 'usualCost']}
        fields={['equipment', 'weaponProfile', 'accessory', 'upgrade', 'cost']}
        addLabel="Add an entry"
        whenEmpty="Add entries one by one, or type the whole list into the price matrix."
        buttons={
          <ButtonLink small icon={Grid} to={listMatrixUrl(record.id)}>
            Price matrix
          </ButtonLink>
        }
      />
    </>
  );
}

function ListUsers({ record }: Pick<RecordProps, 'record'>) {
  const load = useLoad<ListUser[]>('/workbench/list-users', { query: { list: record.id } });
  const [choosing, setChoosing] = useState(false);
  const canEdit = useHasRole('curator');
  const users = load.data;
  const remark =
    users?.length === 0
      ? 'No fighter type uses it yet, so it prices nothing.'
      : record.params.status === 'retired' && 'While it is retired, they get nothing from it.';
  return (
    <div className="parts">
      <Card
        title="Used by"
        description={remark}
        buttons={
          canEdit &&
          users && (
            <Button small icon={Users} onClick={() => setChoosing(true)}>
              Choose fighter types
            </Button>
          )
        }
      >
        <Loaded load={load}>{(rows) => rows.length > 0 && <UserTable users={rows} />}</Loaded>
      </Card>
      {choosing && users && (
        <ChooseListUsers
          list={record}
          users={users.map(({ key }) => key)}
          onClose={() => setChoosing(false)}
        />
      )}
    </div>
  );
}

function UserTable({ users }: { users: ListUser[] }) {
  return (
    <Table
      label="Used by"
      rows={users}
      columns={[
        {
          header: 'Fighter type',
          cell: ({ key, name, retired }) => (
            <span className="row">
              <RecordLink resource="fighterTypes" id={key}>
                {name}
              </RecordLink>
              {retired && <Badge>Retired</Badge>}
            </span>
          ),
        },
        {
          header: 'Exceptions',
          cell: ({ beaten }) =>
            beaten > 0 ? (
              `${counted(beaten, 'price')} of its own, or from an earlier list`
            ) : (
              <span className="muted">None</span>
            ),
        },
      ]}
    />
  );
}
