import { useVirtualizer } from '@tanstack/react-virtual';
import { useEffect, useRef } from 'react';
import { AlertTriangle, MessageSquare } from 'react-feather';
import { Badge, Button, counted, useHasRole } from '../../../../admin/screens/index.js';
import type { ChangeLine, Line } from '../../change-table/lines.js';
import type { ChangeTable } from '../../change-table/table.js';
import type { Comment } from '../../review/comments.js';
import type { ReleaseDetail } from '../../routes/releases.js';
import { KINDS, SINCE } from '../field-changes.js';
import type { OpenChange } from './change-dialog.js';
import { isAbout } from './comments.js';
import { useReadingPlace } from './reading-place.js';
import { Remedies } from './remedies.js';
import { useCanEdit } from './use-release.js';

const LINE_HEIGHT = 30;
const COLUMNS = 7;
const STEP = 100;
/** The lines that are loaded at once: those in view, and at least a step to either side. */
export const STRETCH = 4 * STEP;

interface Props {
  release: ReleaseDetail;
  table: ChangeTable;
  comments: readonly Comment[];
  onOpen: OpenChange;
  /** Asks for the stretch that starts at this line. */
  onScroll: (cursor: number) => void;
}

/** Old and new, a field to a line. Only the lines in view are drawn. */
export function ChangeLines(props: Props) {
  const { release, table, onScroll } = props;
  const scroller = useRef<HTMLDivElement>(null);
  const place = useReadingPlace(release.id);
  const virtualizer = useVirtualizer({
    count: table.lineCount,
    getScrollElement: () => scroller.current,
    estimateSize: () => LINE_HEIGHT,
    overscan: 12,
    initialOffset: place.scrollTop,
  });
  const inView = virtualizer.getVirtualItems().map(({ index }) => index);
  const first = inView[0] ?? 0;
  const cursor = Math.max(Math.floor(first / STEP) - 1, 0) * STEP;
  useEffect(() => onScroll(cursor), [cursor]);

  const gap = (lines: number) =>
    lines > 0 && <tr aria-hidden style={{ height: lines * LINE_HEIGHT }} />;
  const remedies = useCanEdit(release) ? (release.problems.length > 0 ? 2 : 1) : 0;
  return (
    <div
      ref={scroller}
      className="change-lines"
      role="group"
      aria-label="Old and new"
      tabIndex={0}
      onScroll={({ currentTarget }) => (place.scrollTop = currentTarget.scrollTop)}
    >
      <table aria-label="Changes" aria-rowcount={table.lineCount + 1}>
        <thead>
          <tr aria-rowindex={1}>
            <th scope="col" className="name">
              Name
            </th>
            <th scope="col" className="section">
              What it is
            </th>
            <th scope="col" className="kind">
              Change
            </th>
            <th scope="col" className="field-name">
              Field
            </th>
            <th scope="col">{table.showsSince ? 'When you reviewed' : 'Old'}</th>
            <th scope="col">{table.showsSince ? 'Now' : 'New'}</th>
            <th scope="col" style={{ width: 64 + remedies * 90 }}>
              <span className="visually-hidden">Actions</span>
            </th>
          </tr>
        </thead>
        <tbody>
          {gap(first)}
          {inView.map((index) => {
            const line = table.lines[index - table.cursor];
            const isPart = line?.is === 'change' && line.isPart;
            return (
              <tr
                key={line?.is === 'change' ? `${line.section}/${line.key}` : index}
                aria-rowindex={index + 2}
                className={`is-${isPart ? 'part' : (line?.is ?? 'loading')}`}
                style={{ height: LINE_HEIGHT }}
              >
                <Cells {...props} line={line} />
              </tr>
            );
          })}
          {gap(table.lineCount - first - inView.length)}
        </tbody>
      </table>
    </div>
  );
}

function Cells({ line, ...props }: Props & { line?: Line }) {
  switch (line?.is) {
    case 'change':
      return <ChangeCells {...props} line={line} />;
    case 'heading':
      return <td colSpan={COLUMNS}>{line.text}</td>;
    case 'owner':
      return (
        <>
          <th scope="row" title={line.name}>
            {line.name}
          </th>
          <td className="muted" colSpan={COLUMNS - 1}>
            {line.label}
          </td>
        </>
      );
    case 'field':
      return (
        <>
          <td colSpan={3} />
          <Values values={line.values} />
          <td />
        </>
      );
    case 'remark':
      return (
        <>
          <td colSpan={2} />
          <td colSpan={COLUMNS - 2} className={`change-remark tone-${line.tone}`} title={line.text}>
            <AlertTriangle size={14} aria-hidden /> {line.text}
          </td>
        </>
      );
    case undefined:
      return (
        <td colSpan={COLUMNS} className="muted">
          Loading…
        </td>
      );
  }
}

function Values({ values }: Pick<ChangeLine, 'values'>) {
  if (typeof values === 'string')
    return (
      <td colSpan={3} title={values}>
        {values}
      </td>
    );
  const { label, before, after } = values;
  return (
    <>
      <td className="muted" title={label}>
        {label}
      </td>
      <td title={before ?? undefined}>
        <del>{before}</del>
      </td>
      <td title={after ?? undefined}>
        <ins>{after}</ins>
      </td>
    </>
  );
}

function ChangeCells({ line, release, comments, onOpen }: Props & { line: ChangeLine }) {
  const { name, title, label, kind, since, values } = line;
  const badge = since && since !== 'added' ? SINCE[since] : KINDS[kind];
  const own = comments.filter(isAbout(line));
  const mayComment = useHasRole('curator', 'moderator') && since !== 'takenOut';
  return (
    <>
      <th scope="row" title={title}>
        <button type="button" aria-label={title} onClick={() => onOpen(line)}>
          {name}
        </button>
      </th>
      <td className="muted" title={label}>
        {label}
      </td>
      <td>
        <Badge tone={badge.tone}>{badge.label}</Badge>
      </td>
      <Values values={values} />
      <td className={own.some(({ resolved }) => !resolved) ? 'actions has-comments' : 'actions'}>
        {useCanEdit(release) && since !== 'takenOut' && (
          <Remedies release={release} change={line} />
        )}
        {(mayComment || own.length > 0) && (
          <Button
            small
            variant="quiet"
            icon={MessageSquare}
            aria-label={`${own.length > 0 ? counted(own.length, 'comment') : 'Comment'} on ${title}`}
            onClick={() => onOpen({ ...line, toComment: true })}
          >
            {own.length > 0 ? own.length : undefined}
          </Button>
        )}
      </td>
    </>
  );
}
