import { useState } from 'react';
import {
  Button,
  Card,
  Loaded,
  RecordLink,
  Table,
  useLoad,
} from '../../../../admin/screens/index.js';
import { currency } from '../../../pricing/screens/index.js';
import type { InheritedItem } from '../../inheritance.js';

const FIRST_SHOWN = 20;

/** What a fighter type gets from its shared lists. It is edited on those. */
export function Inheritance({ fighterType }: { fighterType: string }) {
  const load = useLoad<InheritedItem[]>('/workbench/inheritance', { query: { fighterType } });
  const [unfolded, setUnfolded] = useState(false);
  const count = load.data?.length ?? 0;
  const isFolded = !unfolded && count > FIRST_SHOWN;
  return (
    <div className="parts">
      <Card
        title="From its shared lists"
        description={load.data && count === 0 && 'They have no entry in force.'}
        buttons={
          isFolded && (
            <Button small onClick={() => setUnfolded(true)}>
              Show all {count.toLocaleString('en')}
            </Button>
          )
        }
      >
        <Loaded load={load}>
          {(items) => count > 0 && <Items items={isFolded ? items.slice(0, FIRST_SHOWN) : items} />}
        </Loaded>
      </Card>
    </div>
  );
}

function Items({ items }: { items: InheritedItem[] }) {
  return (
    <Table
      label="From its shared lists"
      rows={items}
      columns={[
        {
          header: 'Item',
          cell: ({ key, name }) => (
            <span>
              <RecordLink resource="sharedListEntries" id={key}>
                {name}
              </RecordLink>
            </span>
          ),
        },
        {
          header: 'Shared list',
          cell: ({ list }) => (
            <span>
              <RecordLink resource="sharedLists" id={list.key}>
                {list.name}
              </RecordLink>
            </span>
          ),
        },
        { header: 'Cost', numeric: true, cell: (item) => <Cost {...item} /> },
        { header: 'Catalogue', numeric: true, cell: ({ usual }) => usual },
      ]}
    />
  );
}

function Cost({ cost, ownCost }: Pick<InheritedItem, 'cost' | 'ownCost'>) {
  const listed = cost === null ? 'Usual price' : currency.format(cost);
  if (ownCost === undefined) return <span className={cost === null ? 'muted' : ''}>{listed}</span>;
  return (
    <>
      <s className="muted">{listed}</s> its own {currency.format(ownCost)}
    </>
  );
}
