import { useMemo, useState } from 'react';
import * as ui from '../../../admin/screens/index.js';
import type { CellFate } from '../account/fates.js';
import type { MarkedRow, MarkedSheet } from '../views.js';

const ROWS_ON_A_PAGE = 100;
const CELLS_ON_A_PAGE = 5000;
const REASONS_OFFERED = 100;

/** A, B, … Z, AA, as a spreadsheet heads its columns. */
const lettersOf = (column: number): string =>
  (column >= 26 ? lettersOf(Math.floor(column / 26) - 1) : '') +
  String.fromCharCode(65 + (column % 26));

const reasonOf = (fate: Exclude<CellFate, { is: 'used' }>) =>
  fate.is === 'problem' ? fate.reason : `${fate.what}. ${fate.reason}`;

/** What the rows can be narrowed to: one use, one reason for leaving out, or any problem. */
function groupOf(fate: CellFate): string {
  if (fate.is === 'used') return `Used: ${fate.as}`;
  return fate.is === 'problem' ? 'Problem' : `Left out: ${fate.what}`;
}

function groupsIn({ fates, rows }: MarkedSheet): ui.Choice[] {
  const groups = fates.map(groupOf);
  const counts = new Map<string, number>();
  for (const [, , marks] of rows) {
    for (const group of marks.flatMap((mark) => (mark === null ? [] : (groups[mark] ?? [])))) {
      counts.set(group, (counts.get(group) ?? 0) + 1);
    }
  }
  const rank = (group: string) => ['Pr', 'Le', 'Us'].indexOf(group.slice(0, 2));
  return [...counts]
    .sort(([one], [other]) => rank(one) - rank(other))
    .slice(0, REASONS_OFFERED)
    .map(([value, count]) => ({ value, label: `${value} (${ui.counted(count, 'cell')})` }));
}

function Cell({ text, fate, note }: { text?: string; fate?: CellFate; note: number }) {
  if (!fate) return <td />;
  const word = fate.is === 'problem' ? 'Problem' : 'Left out';
  return (
    <td
      className={fate.is.replace(' ', '-')}
      title={fate.is === 'used' ? undefined : reasonOf(fate)}
    >
      <div className="import-cell">{text}</div>
      <div className="import-fate">{fate.is === 'used' ? fate.as : `${word}, note ${note}`}</div>
    </td>
  );
}

function Page({ name, rows, fates }: { name: string; rows: MarkedRow[]; fates: CellFate[] }) {
  const width = Math.max(...rows.map(([, cells]) => cells.length));
  const columns = Array.from({ length: width }, (_, column) => column);
  const marked = [...new Set(rows.flatMap(([, , marks]) => marks))];
  const notes = marked.flatMap((mark) => {
    const fate = fates[mark ?? -1];
    return fate && fate.is !== 'used' ? fate : [];
  });
  const numbers = new Map<CellFate | undefined, number>(notes.map((fate, at) => [fate, at + 1]));
  return (
    <>
      <div className="import-grid" role="group" aria-label={`The cells of ${name}`} tabIndex={0}>
        <table aria-label={name}>
          <thead>
            <tr>
              <th scope="col">Row</th>
              {columns.map((column) => (
                <th key={column} scope="col">
                  {lettersOf(column)}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {rows.map(([number, cells, marks], index) => (
              <tr key={index}>
                <th scope="row">{number}</th>
                {columns.map((column) => {
                  const fate = fates[marks[column] ?? -1];
                  const note = numbers.get(fate) ?? 0;
                  return <Cell key={column} text={cells[column]} fate={fate} note={note} />;
                })}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      {notes.length > 0 && (
        <ol className="import-notes small" aria-label="Notes">
          {notes.map((fate, index) => (
            <li key={index}>{reasonOf(fate)}</li>
          ))}
        </ol>
      )}
    </>
  );
}

/** A sheet, a page at a time. Words mark each cell, so that colour is never the only sign. */
export function SheetGrid({ name, sheet }: { name: string; sheet: MarkedSheet }) {
  const [chosen, choose] = useState('');
  const [wanted, setWanted] = useState(0);
  const [typed, setTyped] = useState('');
  const groups = useMemo(() => groupsIn(sheet), [sheet]);
  const only = groups.some(({ value }) => value === chosen) ? chosen : '';
  const { rows, pageSize } = useMemo(() => {
    const isShown = sheet.fates.map((fate) => groupOf(fate) === only);
    const width = sheet.rows.reduce((most, [, cells]) => Math.max(most, cells.length), 1);
    return {
      rows: sheet.rows.filter(([, , marks]) => !only || marks.some((mark) => isShown[mark ?? -1])),
      pageSize: Math.min(ROWS_ON_A_PAGE, Math.ceil(CELLS_ON_A_PAGE / width)),
    };
  }, [sheet, only]);
  if (rows.length === 0) return <p className="muted">This sheet is empty.</p>;
  const start = Math.min(wanted, rows.length - 1);
  const end = Math.min(start + pageSize, rows.length);

  function moveTo(position: number, text = '') {
    setWanted(Math.max(0, position));
    setTyped(text);
  }

  function narrow(group: string) {
    choose(group);
    moveTo(0);
  }

  function goToRow(text: string) {
    const row = Number(text.replace(/\D/g, ''));
    moveTo(rows.filter(([number]) => number < row).length, text);
  }

  return (
    <>
      <div className="import-choices">
        <ui.SelectField
          label="Show"
          none="All rows"
          choices={groups}
          value={only}
          onChange={narrow}
        />
        {rows.length > pageSize && (
          <ui.TextField label="Go to row" value={typed} onChange={goToRow} />
        )}
      </div>
      <Page
        key={`${only}/${start}`}
        name={name}
        rows={rows.slice(start, end)}
        fates={sheet.fates}
      />
      {end - start < rows.length && (
        <div className="row spread">
          <span className="muted small" role="status">
            {(start + 1).toLocaleString('en')}–{end.toLocaleString('en')} of{' '}
            {ui.counted(rows.length, 'row')}
          </span>
          <span className="row">
            <ui.Button small disabled={start === 0} onClick={() => moveTo(start - pageSize)}>
              Previous
            </ui.Button>
            <ui.Button small disabled={end === rows.length} onClick={() => moveTo(end)}>
              Next
            </ui.Button>
          </span>
        </div>
      )}
    </>
  );
}
