import { Link } from 'react-router-dom';
import {
  actionUrl,
  ButtonLink,
  Card,
  EmptyState,
  filterQuery,
  Loaded,
  PageHeader,
  pageUrl,
  recordUrl,
  Table,
  useHasRole,
  useLoad,
  type PageProps,
  type Query,
} from '../../../../admin/screens/index.js';
import { MatrixExportButton } from '../../../exchange/screens/index.js';
import type { matrixIndex, PriceGrid } from '../../price-grid.js';
import { listMatrixUrl, matrixUrl, NO_HOUSE } from '../addresses.js';
import { GridEditor } from './grid-editor.js';

function Missing(props: { section: string; what: string; singular: string; given?: Query }) {
  const { section, what, singular, given } = props;
  const mayAdd = useHasRole('curator');
  const add = mayAdd && (
    <ButtonLink variant="primary" to={actionUrl(section, 'new', filterQuery(given))}>
      New {singular}
    </ButtonLink>
  );
  return (
    <Card>
      <EmptyState title={`No ${what} yet`} action={add}>
        {mayAdd && 'Add the first, then come back to set prices.'}
      </EmptyState>
    </Card>
  );
}

const NO_HOUSES = <Missing section="houses" what="houses" singular="house" />;

const NO_EQUIPMENT = <Missing section="equipment" what="equipment" singular="equipment" />;

/** Below the page is a house, or `lists` and a shared list. */
export function PriceMatrix({ below: [house, list] }: PageProps) {
  if (list !== undefined) return <ListMatrix key={list} list={list} />;
  if (house === undefined) return <ChooseMatrix />;
  return <HouseMatrix key={house} house={house === NO_HOUSE ? null : house} />;
}

function ChooseMatrix() {
  return (
    <>
      <PageHeader
        title="Price matrix"
        description="All the equipment lists of a house in one grid. Choose the house, or a shared list."
      />
      <Loaded load={useLoad<ReturnType<typeof matrixIndex>>('/workbench/matrices')}>
        {({ houses, lists }) => (
          <>
            {houses.length === 0 ? (
              NO_HOUSES
            ) : (
              <Matrices kind="House" rows={houses} urlOf={matrixUrl} />
            )}
            {lists.length > 0 && <Matrices kind="Shared list" rows={lists} urlOf={listMatrixUrl} />}
          </>
        )}
      </Loaded>
    </>
  );
}

interface MatricesProps<Key> {
  kind: string;
  rows: { key: Key; name: string; types: string[] }[];
  urlOf: (key: Key) => string;
}

function Matrices<Key>({ kind, rows, urlOf }: MatricesProps<Key>) {
  return (
    <Card flush>
      <Table
        label={`${kind}s`}
        rows={rows}
        columns={[
          {
            header: kind,
            cell: ({ key, name }) => (
              <Link className="record-title" to={urlOf(key)}>
                {name}
              </Link>
            ),
          },
          {
            header: 'Fighter types',
            cell: ({ types }) => <span className="muted">{types.join(', ') || 'None yet'}</span>,
          },
        ]}
      />
    </Card>
  );
}

const TRAIL = [{ label: 'Price matrix', to: pageUrl('price-matrix') }];

function ListMatrix({ list }: { list: string }) {
  const load = useLoad<PriceGrid>('/workbench/list-matrix', { query: { list } });
  return (
    <>
      <PageHeader title={load.data?.name ?? 'Price matrix'} trail={TRAIL}>
        <ButtonLink to={recordUrl('sharedLists', list)}>Open the list</ButtonLink>
      </PageHeader>
      <Loaded load={load}>
        {(prices) =>
          prices.rows.length === 0 ? (
            NO_EQUIPMENT
          ) : (
            <GridEditor label="List prices" prices={prices} />
          )
        }
      </Loaded>
    </>
  );
}

function HouseMatrix({ house }: { house: string | null }) {
  const load = useLoad<PriceGrid>('/workbench/matrix', { query: { house } });
  const title =
    house === null ? 'Fighter types without a house' : (load.data?.name ?? 'Price matrix');

  function editor(prices: PriceGrid) {
    if (prices.columns.length === 0) {
      return (
        <Missing
          section="fighterTypes"
          what="fighter types"
          singular="fighter type"
          given={{ house }}
        />
      );
    }
    if (prices.rows.length === 0) return NO_EQUIPMENT;
    return <GridEditor label="List prices" prices={prices} />;
  }

  return (
    <>
      <PageHeader title={title} trail={TRAIL}>
        {house !== null && load.data && <MatrixExportButton record={{ id: house, title }} />}
      </PageHeader>
      <Loaded load={load}>{editor}</Loaded>
    </>
  );
}

export function HousePrices() {
  function editor(prices: PriceGrid) {
    if (prices.columns.length === 0) return NO_HOUSES;
    if (prices.rows.length === 0)
      return <Missing section="fighterTypes" what="fighter types" singular="fighter type" />;
    return <GridEditor label="House prices" prices={prices} />;
  }
  return (
    <>
      <PageHeader
        title="House prices"
        description="What each house pays to hire each fighter type. Grey prices are the base cost."
      />
      <Loaded load={useLoad<PriceGrid>('/workbench/house-prices')}>{editor}</Loaded>
    </>
  );
}
