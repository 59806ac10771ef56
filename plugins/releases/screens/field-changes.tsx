import { Badge, type Tone } from '../../../admin/screens/index.js';
import type { ChangeSinceReview } from '../review/last-review.js';
import type { Diff } from '../wording/diff.js';
import './releases.css';

export const KINDS: Record<Diff['kind'], { label: string; tone: Tone }> = {
  created: { label: 'New', tone: 'success' },
  updated: { label: 'Changed', tone: 'info' },
  deleted: { label: 'Deleted', tone: 'danger' },
  retired: { label: 'Retired', tone: 'warning' },
  restored: { label: 'Restored', tone: 'success' },
};

export const SINCE: Record<ChangeSinceReview['since'], { label: string; tone: Tone }> = {
  added: { label: 'Added', tone: 'success' },
  altered: { label: 'Altered', tone: 'info' },
  takenOut: { label: 'Taken out', tone: 'neutral' },
};

export function KindBadge({ kind }: Pick<Diff, 'kind'>) {
  return <Badge tone={KINDS[kind].tone}>{KINDS[kind].label}</Badge>;
}

/** Each field of a change, old and new. The badge and the title already tell a status and a name. */
export function FieldChanges({ diff: { kind, fields, title } }: { diff: Diff }) {
  const isWhole = kind === 'created' || kind === 'deleted';
  const shown = fields.filter(({ field, before, after }) =>
    isWhole ? (after ?? before) !== title : field !== 'status',
  );
  if (shown.length === 0) return null;
  return (
    <dl className="field-changes">
      {shown.map(({ label, before, after }, index) => (
        <div key={index}>
          <dt>{label}</dt>
          <dd className="long-text">
            {before !== null && <del>{before}</del>}
            {!isWhole && ' → '}
            {after !== null && <ins>{after}</ins>}
          </dd>
        </div>
      ))}
    </dl>
  );
}
