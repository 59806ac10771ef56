import { useEffect, useRef, useState, type ReactNode } from 'react';
import { ChevronRight } from 'react-feather';
import { Button } from '../../../admin/screens/index.js';
import type { Line, PricedRoster } from '../../pricing/index.js';
import { currency } from '../../pricing/screens/index.js';
import { Amount } from './amount.js';
import { everyRow, partsOf, type ReceiptRow } from './receipt-rows.js';
import { Why } from './why.js';
import './receipt.css';

export interface ReceiptProps {
  /** Any pricing of a roster, such as its breakdown. */
  roster: PricedRoster;
  /** Another pricing of it. Lines that differ from that one are marked, and only they start open. */
  comparedWith?: PricedRoster;
  /** For a roster whose fighters are not known. */
  totalsOnly?: boolean;
  /** The key of a fighter to mark, and to bring into view. */
  sought?: string | null;
  /** What follows a line's name. `within` holds the lines above it, the fighter first. */
  badge?: (line: Line, within: readonly Line[]) => ReactNode;
  /** What ends a line. */
  menu?: (line: Line, within: readonly Line[]) => ReactNode;
}

interface Display extends Pick<ReceiptProps, 'sought' | 'badge' | 'menu'> {
  differs: (row: ReceiptRow) => boolean;
  isOpen: (row: ReceiptRow) => boolean;
  toggle: (row: ReceiptRow) => void;
}

function differenceFrom(other: PricedRoster | undefined): Display['differs'] {
  if (!other) return () => false;
  const rows = everyRow(Object.values(partsOf(other)).flat());
  const amounts = new Map(rows.map(({ id, line }) => [id, line.amount]));
  return ({ id, line }) => amounts.get(id) !== line.amount;
}

/** A roster's fighters, equipment and parts, each with its price and the reason for it. */
export function Receipt({ roster, comparedWith, totalsOnly, sought, badge, menu }: ReceiptProps) {
  const { counted, stash, archived } = partsOf(roster);
  const fighters = [...counted, ...stash, ...archived];
  const [toggled, setToggled] = useState<Record<string, boolean>>({});

  const differs = differenceFrom(comparedWith);
  const startsOpen = (row: ReceiptRow) =>
    comparedWith ? everyRow([row]).some(differs) : !archived.includes(row);
  const isOpen = (row: ReceiptRow) => toggled[row.id] ?? startsOpen(row);
  const toggle = (row: ReceiptRow) => setToggled({ ...toggled, [row.id]: !isOpen(row) });
  const display = { sought, badge, menu, differs, isOpen, toggle };

  const holdsAny = counted.some(({ line }) => line.kind === 'roster');
  const anyOpen = counted.some(isOpen);
  const toggleAll = () => {
    const rows = anyOpen ? fighters : everyRow(fighters);
    setToggled(Object.fromEntries(rows.map(({ id }) => [id, !anyOpen])));
  };
  const total = (label: string, name: 'rating' | 'stash' | 'credits' | 'wealth', note?: string) => (
    <Total
      {...{ label, note, amount: roster[name] }}
      differs={comparedWith !== undefined && comparedWith[name] !== roster[name]}
    />
  );

  return (
    <div className={menu ? 'receipt with-menus' : 'receipt'}>
      <div className="receipt-heading">
        <span>{totalsOnly ? 'Totals' : 'Fighters'}</span>
        {counted.length > 0 && (
          <span className="no-print">
            <Button variant="quiet" small onClick={toggleAll}>
              {anyOpen ? 'Collapse all' : 'Expand all'}
            </Button>
          </span>
        )}
      </div>
      {counted.length === 0 && !totalsOnly && (
        <p className="receipt-none">Nobody has been hired yet.</p>
      )}
      <Rows rows={counted} display={display} />
      {total('Rating', 'rating', holdsAny ? 'All of the above' : 'The fighters together')}
      {stash.length > 0 ? <Rows rows={stash} display={display} /> : total('Stash', 'stash')}
      {total(currency.label, 'credits')}
      {total('Wealth', 'wealth', `Rating, stash and ${currency.name}`)}
      {archived.length > 0 && (
        <div className="receipt-archived">
          <div className="receipt-heading">Archived, and not counted</div>
          <Rows rows={archived} display={display} />
        </div>
      )}
    </div>
  );
}

function Total(props: { label: string; note?: string; amount: number; differs: boolean }) {
  const kind = props.note ? 'receipt-total' : 'receipt-fighter';
  return (
    <div className={`receipt-line ${kind}`} data-differs={props.differs || undefined}>
      <span className="receipt-name">{props.label}</span>
      <span className="why">{props.note}</span>
      <Amount of={props.amount} />
    </div>
  );
}

function Rows({ rows, display }: { rows: readonly ReceiptRow[]; display: Display }) {
  if (rows.length === 0) return null;
  return (
    <ul className="receipt-rows">
      {rows.map((row) => (
        <Row key={row.id} row={row} display={display} />
      ))}
    </ul>
  );
}

/** A closed row keeps its parts in the page, so that they are printed. */
function Row({ row, display }: { row: ReceiptRow; display: Display }) {
  const { line, within, reason, rows } = row;
  const isOpen = display.isOpen(row);
  const isOverruled = line.tier === 'outOfPlay' || line.tier === 'totalOverride';
  const isSought = line.kind === 'fighter' && line.key === display.sought;
  const item = useRef<HTMLLIElement>(null);
  useEffect(() => {
    if (!isSought) return;
    // After the frame has moved a new page to its top.
    const frame = requestAnimationFrame(() => {
      item.current?.scrollIntoView({ block: 'center' });
      item.current?.focus({ preventScroll: true });
    });
    return () => cancelAnimationFrame(frame);
  }, [isSought]);
  return (
    <li
      ref={item}
      {...(isSought && { 'aria-current': true, tabIndex: -1 })}
      aria-label={line.name}
      data-open={isOpen}
      data-overruled={isOverruled || undefined}
    >
      <div
        className={within.length === 0 ? 'receipt-line receipt-fighter' : 'receipt-line'}
        data-depth={within.length}
        data-differs={display.differs(row) || undefined}
      >
        <span className="receipt-name">
          {rows.length === 0 ? (
            line.name
          ) : (
            <button type="button" aria-expanded={isOpen} onClick={() => display.toggle(row)}>
              <ChevronRight size={14} aria-hidden />
              {line.name}
            </button>
          )}
          {display.badge?.(line, within)}
          {display.differs(row) && <span className="visually-hidden">(differs)</span>}
        </span>
        {reason && <Why line={reason} />}
        <Amount of={line.amount} />
        {display.menu && (
          <span className="receipt-menu no-print">{display.menu(line, within)}</span>
        )}
      </div>
      <Rows rows={rows} display={display} />
    </li>
  );
}
