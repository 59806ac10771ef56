/** The components that `admin/` puts in slots, pages and properties. */
import type { ActionProps, Place, PropertyProps } from '../../../admin/screens/index.js';
import type { RecordProps } from '../../../admin/screens/index.js';
import type { NamedRecord } from '../machine.js';
import type { EntryView } from '../views/types.js';
import { Remarks, SubjectLink } from './entry.js';
import { StatusBadge } from './status-badge.js';
import { Timeline } from './timeline.js';
import { TransitionButtons } from './transition-buttons.js';
import { TransitionDialog } from './transition-dialog.js';

export { FeedPage, FeedPanel } from './feed.js';
export { StatusChoice } from './status-badge.js';

type Props = RecordProps & { model: string; field: string };

/** In a list it shows nothing, since the state has a column there. */
export function RecordBadge({ model, field, record, place }: Props & { place?: Place }) {
  return place !== 'list' && <StatusBadge model={model} status={String(record.params[field])} />;
}

export function RecordButtons({ model, record }: Props) {
  return <TransitionButtons model={model} id={record.id} />;
}

export function RecordHistory({ model, record }: Props) {
  return <Timeline model={model} id={record.id} />;
}

export function BulkTransition({ model, records, onClose }: ActionProps & { model: string }) {
  return <TransitionDialog model={model} ids={records.map(({ id }) => id)} onClose={onClose} />;
}

export function EntrySubject({ record }: PropertyProps<{ subject: NamedRecord }>) {
  return <SubjectLink subject={record.params.subject} />;
}

export function EntryRemarks({ record }: PropertyProps<{ entry: EntryView }>) {
  return <Remarks entry={record.params.entry} />;
}
