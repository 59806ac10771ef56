import type { StaleRecord } from '../../views.js';
import { Button } from '../button.js';
import { Notice } from '../feedback.js';

export function TheirChanges({ stale, onMerge }: { stale: StaleRecord; onMerge: () => void }) {
  return (
    <Notice
      tone="danger"
      title="Not saved: someone else changed this after you opened it."
      buttons={
        <Button autoFocus onClick={onMerge}>
          Merge into my form
        </Button>
      }
    >
      <ul className="bullets">
        {stale.theirChanges.map(({ label, before, after }) => (
          <li key={label}>
            {label}: {before} → {after}
          </li>
        ))}
      </ul>
      Merging keeps your values in the fields you edited, and takes theirs for the rest.
    </Notice>
  );
}
