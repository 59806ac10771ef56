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
  Table,
  useLoad,
  type PageProps,
  type Query,
} from '../../../../admin/screens/index.js';
import { MatrixExportButton } from '../../../exchange/screens/index.js';
import type { matrixIndex, PriceGrid } from '../../price-grid.js';
import { matrixUrl, NO_HOUSE } from '../addresses.js';
import { GridEditor } from './grid-editor.js';

function Missing(props: { section: string; what: string; singular: string; given?: Query }) {
  const { section, what, singular, given } = props;
  const add = (
    <ButtonLink variant="primary" to={actionUrl(section, 'new', filterQuery(given))}>
      New {singular}
    </ButtonLink>
  );
  return (
    <Card>
      <EmptyState title={`No ${what} yet`} action={add}>
        Add the first, then come back to set prices.
      </EmptyState>
    </Card>
  );
}

const NO_HOUSES = <Missing section="houses" what="houses" singular="house" />;

export function PriceMatrix({ below: [house] }: PageProps) {
  if (house === undefined) return <ChooseHouse />;
  return <HouseMatrix key={house} house={house === NO_HOUSE ? null : house} />;
}

function ChooseHouse() {
  return (
    <>
      <PageHeader
        title="Price matrix"
        description="All the equipment lists of a house in one grid. Choose the house."
      />
      <Loaded load={useLoad<ReturnType<typeof matrixIndex>>('/workbench/matrices')}>
        {(houses) =>
          houses.length === 0 ? (
            NO_HOUSES
          ) : (
            <Card flush>
              <Table
                label="Houses"
                rows={houses}
                columns={[
                  {
                    header: 'House',
                    cell: ({ key, name }) => (
                      <Link className="record-title" to={matrixUrl(key)}>
                        {name}
                      </Link>
                    ),
                  },
                  {
                    header: 'Fighter types',
                    cell: ({ types }) => (
                      <span className="muted">{types.join(', ') || 'None yet'}</span>
                    ),
                  },
                ]}
              />
            </Card>
          )
        }
      </Loaded>
    </>
  );
}

function HouseMatrix({ house }: { house: string | null }) {
  const load = useLoad<PriceGrid>('/workbench/matrix', { query: { house } });
  const title =
    house === null ? 'Fighter types without a house' : (load.data?.house ?? 'Price matrix');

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
    if (prices.rows.length === 0)
      return <Missing section="equipment" what="equipment" singular="equipment" />;
    return <GridEditor label="List prices" prices={prices} />;
  }

  return (
    <>
      <PageHeader title={title} trail={[{ label: 'Price matrix', to: pageUrl('price-matrix') }]}>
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
