import type { Key, ReactNode } from 'react';
import { ArrowDown, ArrowUp } from 'react-feather';
import type { Sort } from '../views.js';

export interface TableColumn<Row> {
  header: ReactNode;
  cell: (row: Row, index: number) => ReactNode;
  /** Right-aligned, with digits of equal width. */
  numeric?: boolean;
  /** As narrow as its content, and with a header for screen readers only if that is text. */
  control?: boolean;
  sortBy?: string;
}

interface TableProps<Row> {
  /** Names the table for screen readers. */
  label: string;
  columns: readonly TableColumn<Row>[];
  rows: readonly Row[];
  rowKey?: (row: Row) => Key;
  /** Shown in place of a table with no rows. */
  empty?: ReactNode;
  /** Whatever this gives for a row, such as a form, stands in place of its cells. */
  takeover?: (row: Row) => ReactNode;
  /** On a phone each row is a card, with its values under their headers. */
  cards?: boolean;
  sort?: Sort;
  onSort?: (sort: Sort) => void;
}

const classOf = ({ numeric, control }: Pick<TableColumn<never>, 'numeric' | 'control'>) =>
  numeric ? 'numeric' : control ? 'control' : undefined;

export function Table<Row>(props: TableProps<Row>) {
  const { label, columns, rows, rowKey, empty, sort, onSort, takeover } = props;
  if (rows.length === 0 && empty) return empty;

  function cellsOf(row: Row, position: number) {
    const whole = takeover?.(row);
    if (whole) return <td colSpan={columns.length}>{whole}</td>;
    return columns.map((column, index) => (
      <td
        key={index}
        className={classOf(column)}
        data-header={typeof column.header === 'string' ? column.header : undefined}
      >
        {column.cell(row, position)}
      </td>
    ));
  }

  return (
    <div className="table-scroll" role="group" aria-label={label} tabIndex={0}>
      <table className={props.cards ? 'table cards' : 'table'} aria-label={label}>
        <thead>
          <tr>
            {columns.map((column, index) => (
              <Header key={index} column={column} sort={sort} onSort={onSort} />
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((row, position) => (
            <tr key={rowKey?.(row) ?? position}>{cellsOf(row, position)}</tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

type HeaderProps<Row> = { column: TableColumn<Row> } & Pick<TableProps<Row>, 'sort' | 'onSort'>;

function Header<Row>({ column, sort, onSort }: HeaderProps<Row>) {
  const { header, sortBy, control } = column;
  const direction = sortBy && sort?.sortBy === sortBy ? sort.direction : undefined;
  const Arrow = direction === 'asc' ? ArrowUp : ArrowDown;
  const hidden = control && typeof header === 'string';
  return (
    <th
      scope="col"
      className={classOf(column)}
      aria-sort={direction && (direction === 'asc' ? 'ascending' : 'descending')}
    >
      {sortBy && onSort ? (
        <button
          type="button"
          onClick={() => onSort({ sortBy, direction: direction === 'asc' ? 'desc' : 'asc' })}
        >
          {header}
          {direction && <Arrow size={13} aria-hidden />}
        </button>
      ) : (
        <span className={hidden ? 'visually-hidden' : undefined}>{header}</span>
      )}
    </th>
  );
}
