import { defaultRangeExtractor, useVirtualizer, type Range } from '@tanstack/react-virtual';
import { useEffect, useId, type MouseEvent } from 'react';
import { Clock, Layers } from 'react-feather';
import { Badge, counted } from '../../../../admin/screens/index.js';
import { currency } from '../../../pricing/screens/index.js';
import type { GridColumn, PriceGridRow } from '../../price-grid.js';
import { entryText, isListed, isPart, isUnread } from './entry.js';
import { boundsOf, only, type GridPosition } from './selection.js';
import type { MatrixCell } from './sheet.js';
import { useGridInput, type GridControl } from './use-grid-input.js';

const ROW_HEIGHT = 32;
const HEADER_HEIGHT = 56;
const COLUMN_WIDTH = 116;
const SIDE_WIDTH = 300;

/** The active cell is drawn even when scrolled away, since it may hold the editor and the focus. */
const including = (active: number) => (range: Range) =>
  [...new Set([...defaultRangeExtractor(range), active])].sort((one, other) => one - other);

/** Draws only the cells in view. The focus stays on the grid, which names its active cell. */
export function Grid({
  label,
  helpId,
  ...control
}: GridControl & { label: string; helpId: string }) {
  const { grid, sheet, selection, select } = control;
  const { active, reach } = selection;
  const { typing, amend, onEditorBlur, onKeyDown } = useGridInput(control);
  const id = useId();
  const idOf = ({ row, column }: GridPosition) => `${id}-${row}-${column}`;

  const rows = useVirtualizer({
    count: sheet.size.rows,
    getScrollElement: () => grid.current,
    estimateSize: () => ROW_HEIGHT,
    paddingStart: HEADER_HEIGHT,
    scrollPaddingStart: HEADER_HEIGHT,
    overscan: 6,
    rangeExtractor: including(active.row),
  });
  const columns = useVirtualizer({
    horizontal: true,
    count: sheet.size.columns,
    getScrollElement: () => grid.current,
    estimateSize: () => COLUMN_WIDTH,
    paddingStart: SIDE_WIDTH,
    scrollPaddingStart: SIDE_WIDTH,
    overscan: 2,
    rangeExtractor: including(active.column),
  });
  useEffect(() => {
    rows.scrollToIndex(reach.row);
    columns.scrollToIndex(reach.column);
  }, [reach.row, reach.column, typing]);

  const { top, bottom, left, right } = boundsOf(selection);
  const shownColumns = columns.getVirtualItems();
  const extend = (place: GridPosition) => select({ active, reach: place });

  function cell(place: GridPosition, start: number) {
    const { row, column } = place;
    const content = sheet.cellAt(place);
    const isActive = row === active.row && column === active.column;
    const isDrag = (event: MouseEvent) =>
      event.buttons === 1 && document.activeElement === grid.current;
    return (
      <div
        key={column}
        id={idOf(place)}
        role="gridcell"
        aria-colindex={column + 2}
        aria-selected={row >= top && row <= bottom && column >= left && column <= right}
        aria-invalid={isUnread(content.entry) || undefined}
        className={[
          lookOf(content),
          (content.edited || content.live !== undefined) && 'edited',
          isActive && 'active',
        ]
          .filter(Boolean)
          .join(' ')}
        style={{ left: start, width: COLUMN_WIDTH }}
        title={livePriceOf(content) ?? originOf(content)}
        onMouseDown={({ shiftKey }) => (shiftKey ? extend(place) : select(only(place)))}
        onMouseEnter={(event) => isDrag(event) && extend(place)}
        onDoubleClick={typing ? undefined : amend}
      >
        {typing?.place.row === row && typing.place.column === column ? (
          <input
            autoFocus
            aria-label={`${content.thing.title} for ${sheet.columns[column]?.name}`}
            autoComplete="off"
            defaultValue={typing.text}
            onFocus={({ target }) =>
              target.setSelectionRange(typing.amending ? 0 : typing.text.length, typing.text.length)
            }
            onBlur={({ target }) => onEditorBlur(target.value)}
          />
        ) : (
          <>
            <CellText {...content} />
            <Standing of={content.thing.standings?.[column]} />
          </>
        )}
      </div>
    );
  }

  return (
    <div
      ref={grid}
      className="price-grid"
      role="grid"
      tabIndex={0}
      aria-label={label}
      aria-describedby={helpId}
      aria-multiselectable
      aria-readonly={control.readOnly}
      aria-rowcount={sheet.size.rows + 1}
      aria-colcount={sheet.size.columns + 1}
      aria-activedescendant={idOf(active)}
      onKeyDown={onKeyDown}
    >
      <div role="rowgroup" style={{ width: columns.getTotalSize(), height: rows.getTotalSize() }}>
        <div role="row" aria-rowindex={1} className="heading" style={{ height: HEADER_HEIGHT }}>
          <div role="columnheader" aria-colindex={1} className="side" style={{ width: SIDE_WIDTH }}>
            <span>Name</span>
            <span className="muted">Catalogue</span>
          </div>
          {shownColumns.map(({ index, start }) => (
            <ColumnHeader
              key={index}
              columns={sheet.columns}
              {...{ index, start }}
              active={active.column}
            />
          ))}
        </div>
        {rows.getVirtualItems().map(({ index: row, start }) => {
          const thing = sheet.rows[row] as PriceGridRow;
          const startsGroup = thing.group !== sheet.rows[row - 1]?.group;
          return (
            <div
              key={row}
              role="row"
              aria-rowindex={row + 2}
              className={startsGroup ? 'starts-group' : undefined}
              style={{ top: start, height: ROW_HEIGHT }}
            >
              <RowHeader thing={thing} startsGroup={startsGroup} current={row === active.row} />
              {shownColumns.map(({ index: column, start }) => cell({ row, column }, start))}
            </div>
          );
        })}
      </div>
    </div>
  );
}

interface ColumnHeaderProps {
  columns: readonly GridColumn[];
  index: number;
  start: number;
  active: number;
}

function ColumnHeader({ columns, index, start, active }: ColumnHeaderProps) {
  const { name, usedBy, inherits = [], standing } = columns[index] as GridColumn;
  const lists = inherits.map((column) => columns[column]?.name).join(', then ');
  const remark = usedBy ? `used by ${counted(usedBy.length, 'type')}` : lists;
  const isCurrent = index === active || inherits.includes(active);
  return (
    <div
      role="columnheader"
      aria-colindex={index + 2}
      className={['column', usedBy && 'list', isCurrent && 'current'].filter(Boolean).join(' ')}
      style={{ left: start, width: COLUMN_WIDTH }}
      title={lists ? `${name} inherits from ${lists}` : name}
    >
      <span>{name}</span>
      <Standing of={standing} />
      {remark && (
        <span className="remark">
          <Layers size={10} role="img" aria-label={usedBy ? 'Shared list' : 'Inherits from'} />{' '}
          {remark}
        </span>
      )}
    </div>
  );
}

function RowHeader({
  thing,
  startsGroup,
  current,
}: {
  thing: PriceGridRow;
  startsGroup: boolean;
  current: boolean;
}) {
  const { name, title, group, usual, retired, live, standing } = thing;
  return (
    <div
      role="rowheader"
      aria-colindex={1}
      className={current ? 'side current' : 'side'}
      style={{ width: SIDE_WIDTH }}
      title={title}
    >
      <span className={isPart(thing) && name !== title ? 'part' : undefined}>{name}</span>
      <Standing of={standing} />
      {retired && <Badge>Retired</Badge>}
      {startsGroup && <span className="group">{group}</span>}
      {live?.usual === null && <Badge tone="success">New</Badge>}
      {live?.usual && live.usual !== usual && <del>{live.usual}</del>}
      <span className="muted">{usual}</span>
    </div>
  );
}

/** Marks what is not live yet. */
function Standing({ of }: { of?: string }) {
  if (!of) return null;
  return (
    <span className="standing" role="img" aria-label={of} title={of}>
      <Clock size={11} aria-hidden />
    </span>
  );
}

function lookOf({ entry, thing, inherited }: MatrixCell) {
  if (isUnread(entry)) return 'unread';
  if (typeof entry === 'number') return 'own';
  if (inherited && (entry === null || inherited.price !== 'usual')) return 'shared';
  return entry === null && isListed(thing) ? 'unlisted' : 'inherited';
}

function sharedPrice({ thing, inherited }: MatrixCell): string {
  return typeof inherited?.price === 'number' ? currency.format(inherited.price) : thing.usual;
}

/** What a shared list has to do with a cell. */
function originOf(cell: MatrixCell): string | undefined {
  const { entry, inherited } = cell;
  if (!inherited) return undefined;
  if (lookOf(cell) === 'shared') return `from ${inherited.list}`;
  return typeof entry === 'number'
    ? `instead of ${sharedPrice(cell)} from ${inherited.list}`
    : undefined;
}

function livePriceOf({ live }: MatrixCell): string | undefined {
  if (live === undefined) return undefined;
  if (live === null) return 'added by this release';
  return `${live === 'usual' ? 'the usual price' : currency.format(live)} until it is published`;
}

function CellText(cell: MatrixCell) {
  const { entry, thing, edited } = cell;
  const look = lookOf(cell);
  const shown = {
    unread: entryText(entry),
    own: currency.display(entryText(entry)),
    unlisted: 'not on the list',
    inherited: thing.usual,
    shared: sharedPrice(cell),
  };
  const remarks = [
    look === 'inherited' && 'inherited',
    originOf(cell),
    edited && 'unsaved',
    livePriceOf(cell),
    isUnread(entry) && entry.problem,
  ].filter(Boolean);
  return (
    <>
      {look === 'shared' && <Layers size={10} aria-hidden />}
      {typeof cell.live === 'number' && <del aria-hidden>{currency.format(cell.live)}</del>}
      {shown[look]}
      {remarks.length > 0 && <span className="visually-hidden">, {remarks.join(', ')}</span>}
    </>
  );
}
