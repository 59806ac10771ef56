import { Button } from '../../../../admin/screens/index.js';

export const PAGE_SIZE = 10;

export function Pager(props: { cursor: number; total: number; onMove: (cursor: number) => void }) {
  const { cursor, total, onMove } = props;
  if (cursor === 0 && total <= PAGE_SIZE) return null;
  const end = Math.min(cursor + PAGE_SIZE, total);
  return (
    <div className="list-bar row spread">
      <span className="muted small">
        {Math.min(cursor + 1, end)}–{end} of {total.toLocaleString('en')}
      </span>
      <span className="row">
        <Button small disabled={cursor === 0} onClick={() => onMove(cursor - PAGE_SIZE)}>
          Previous
        </Button>
        <Button small disabled={end >= total} onClick={() => onMove(end)}>
          Next
        </Button>
      </span>
    </div>
  );
}
