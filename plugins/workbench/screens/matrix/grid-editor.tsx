import { useId, useMemo, useRef, useState } from 'react';
import { ArrowRight, Clock, CornerUpLeft, CornerUpRight } from 'react-feather';
import {
  Button,
  CheckboxField,
  counted,
  EmptyState,
  matcherFor,
  SelectField,
  TextField,
  useFields,
  useHasRole,
  useUnsavedWarning,
  useViewing,
} from '../../../../admin/screens/index.js';
import type { GridColumn, PriceGridRow, PriceGrid } from '../../price-grid.js';
import { isListed, isPart, isUnread } from './entry.js';
import { Grid } from './grid.js';
import { Review } from './review.js';
import { clamp, only } from './selection.js';
import { sheetOf } from './sheet.js';
import { useEdits } from './use-edits.js';
import './grid.css';

const NO_FILTER = { search: '', group: '', priced: false, changed: false };

function narrowed(
  rows: readonly PriceGridRow[],
  { search, group, priced, changed }: typeof NO_FILTER,
) {
  const isFound = matcherFor(search);
  const passes = (row: PriceGridRow) =>
    (group === '' || row.group === group) &&
    (!priced || row.prices.some((price) => price !== null)) &&
    (!changed || row.live !== undefined) &&
    isFound(() => row.title);
  let isItemShown = false;
  return rows.flatMap((row) => {
    const isShown = passes(row);
    if (!isPart(row)) isItemShown = isShown;
    if (!isShown) return [];
    // By its name alone, a part would seem to belong to whatever is left above it.
    return isItemShown ? row : { ...row, name: row.title };
  });
}

/** What the clocks in this grid stand for. */
function standingsIn({ rows, columns }: PriceGrid): string[] {
  const ofCells = rows.flatMap(({ standings = {} }) => Object.values(standings));
  const ofHeaders = [...rows, ...columns].flatMap(({ standing }) => standing ?? []);
  return [...new Set([...ofCells, ...ofHeaders])];
}

/** A grid with its filters, its unsaved edits, and the one save that takes them all. */
export function GridEditor({ label, prices }: { label: string; prices: PriceGrid }) {
  const { values: filter, setValues: setFilter, field } = useFields(NO_FILTER);
  const [wanted, select] = useState(only({ row: 0, column: 0 }));
  const [reviewing, setReviewing] = useState(false);
  const grid = useRef<HTMLDivElement>(null);
  const helpId = useId();
  const readOnly = !useHasRole('curator');
  const isViewing = useViewing() !== null;
  const edits = useEdits();
  useUnsavedWarning(edits.count > 0);

  const rows = useMemo(() => narrowed(prices.rows, filter), [prices, filter]);
  const groups = useMemo(() => [...new Set(prices.rows.map(({ group }) => group))], [prices]);
  const standings = useMemo(() => standingsIn(prices), [prices]);
  const sheet = sheetOf(rows, prices.columns, edits);
  const selection = {
    active: clamp(wanted.active, sheet.size),
    reach: clamp(wanted.reach, sheet.size),
  };
  const ofLists = prices.rows.some(isListed);
  const unread = edits.all().filter(({ to }) => isUnread(to));
  const [firstUnread] = unread;

  const thenBackToGrid = (act?: () => void) => () => {
    act?.();
    grid.current?.focus();
  };

  function showUnread() {
    const { section, key, column } = firstUnread ?? {};
    setFilter(NO_FILTER);
    select(
      only({
        row: prices.rows.findIndex((row) => row.key === key && row.section === section),
        column: prices.columns.findIndex((candidate) => candidate.key === column),
      }),
    );
  }

  return (
    <section className="card grid-editor" aria-label={label}>
      <div className="grid-tools">
        <TextField label="Find a row" hideLabel placeholder="Find a row" {...field('search')} />
        <SelectField
          label={ofLists ? 'Category' : 'House'}
          hideLabel
          none={ofLists ? 'All categories' : 'All houses'}
          choices={groups.map((value) => ({ value, label: value }))}
          {...field('group')}
        />
        <CheckboxField
          label={ofLists ? 'Only what is on a list' : 'Only with a house price'}
          {...field('priced')}
        />
        {isViewing && <CheckboxField label="Only what the release changes" {...field('changed')} />}
        {standings.length > 0 && (
          <span className="grid-legend small">
            <Clock size={12} aria-hidden /> {standings.join(' · ')}
          </span>
        )}
        {!readOnly && (
          <div className="row end">
            <Button
              small
              icon={ArrowRight}
              disabled={rows.length === 0}
              onClick={thenBackToGrid(() => sheet.fillRows(selection))}
            >
              Fill row
            </Button>
            <Button
              small
              icon={CornerUpLeft}
              disabled={!edits.undo}
              onClick={thenBackToGrid(edits.undo)}
            >
              Undo
            </Button>
            <Button
              small
              icon={CornerUpRight}
              disabled={!edits.redo}
              onClick={thenBackToGrid(edits.redo)}
            >
              Redo
            </Button>
          </div>
        )}
      </div>
      {rows.length > 0 ? (
        <Grid {...{ label, helpId, grid, sheet, edits, readOnly, selection, select }} />
      ) : (
        <EmptyState
          title="Nothing matches"
          action={<Button onClick={() => setFilter(NO_FILTER)}>Show all</Button>}
        />
      )}
      {readOnly ? (
        <div className="grid-footer">
          <p id={helpId} className="muted">
            These prices cannot be changed here.
            {isViewing && ' Those that the release changes are marked.'}
          </p>
        </div>
      ) : (
        <div className="grid-footer">
          <Help id={helpId} ofLists={ofLists} column={prices.columns[selection.active.column]} />
          <div className="row end">
            <span role="status" className={firstUnread ? 'field-error' : undefined}>
              {firstUnread && isUnread(firstUnread.to)
                ? `${firstUnread.to.problem}${unread.length > 1 ? ` ${counted(unread.length, 'cell')} to fix.` : ''}`
                : edits.count > 0 && <strong>{counted(edits.count, 'unsaved change')}</strong>}
            </span>
            {edits.count > 0 && (
              <Button variant="quiet" onClick={thenBackToGrid(edits.discard)}>
                Discard
              </Button>
            )}
            {firstUnread ? (
              <Button onClick={thenBackToGrid(showUnread)}>Go to the cell</Button>
            ) : (
              <Button
                variant="primary"
                disabled={edits.count === 0}
                onClick={() => setReviewing(true)}
              >
                Review and save
              </Button>
            )}
          </div>
        </div>
      )}
      {reviewing && <Review edits={edits} onClose={() => setReviewing(false)} />}
    </section>
  );
}

const MOST_NAMED = 6;

function usersInWords(users: readonly string[]): string {
  const more = users.length > MOST_NAMED ? ` and ${users.length - MOST_NAMED} more` : '';
  return users.slice(0, MOST_NAMED).join(', ') + more || 'no fighter type yet';
}

function Help({ id, ofLists, column }: { id: string; ofLists: boolean; column?: GridColumn }) {
  return (
    <p id={id} className="muted">
      {column?.usedBy && (
        <>
          <strong>{column.name}</strong> is used by {usersInWords(column.usedBy)}.<br />
        </>
      )}
      Type a price, or paste a block.{' '}
      {column?.inherits?.length ? (
        <>
          <kbd>=</kbd> lists it with no price of its own. <kbd>Delete</kbd> leaves it to its shared
          lists.
        </>
      ) : ofLists ? (
        <>
          <kbd>=</kbd> lists it at the catalogue price. <kbd>Delete</kbd> takes it off the list.
        </>
      ) : (
        <>
          <kbd>Delete</kbd> goes back to the base cost.
        </>
      )}{' '}
      <kbd>Ctrl Enter</kbd> fills the row. <kbd>Esc</kbd> then <kbd>Tab</kbd> leaves the grid.
    </p>
  );
}
