import { ArrowRight } from 'react-feather';
import { LocalTime, RecordLink } from '../../../admin/screens/index.js';
import type { NamedRecord } from '../machine.js';
import type { EntryView } from '../views/types.js';
import { ChoiceBadge } from './status-badge.js';
import './transitions.css';

const TIME = /^\d{4}-\d\d-\d\dT\d\d:\d\d/;

export function SubjectLink({ subject: { name, resource, recordId } }: { subject: NamedRecord }) {
  if (!resource || !recordId) return name;
  return (
    <RecordLink resource={resource} id={recordId}>
      {name}
    </RecordLink>
  );
}

export function Change({ entry: { from, to } }: { entry: EntryView }) {
  return (
    <span className="status-change">
      {from ? <ChoiceBadge choice={from} /> : <span className="muted small">Created</span>}
      <ArrowRight size={13} role="img" aria-label="to" />
      <ChoiceBadge choice={to} />
    </span>
  );
}

export function Byline({ entry }: { entry: EntryView }) {
  return (
    <p className="muted small">
      {entry.actor}, <LocalTime value={entry.at} />
    </p>
  );
}

export function Remarks({ entry: { note, details } }: { entry: EntryView }) {
  return (
    <>
      {note && <p className="status-note">{note}</p>}
      {details.map((detail) => (
        <p key={detail.label} className="status-note small">
          <span className="muted">{detail.label}:</span> <Value {...detail} />
        </p>
      ))}
    </>
  );
}

function Value({ value, reference, subject }: EntryView['details'][number]) {
  if (subject) return <SubjectLink subject={subject} />;
  if (typeof value === 'boolean') return value ? 'Yes' : 'No';
  if (typeof value !== 'string') return value === null ? '—' : JSON.stringify(value);
  if (reference)
    return <SubjectLink subject={{ name: value, resource: reference, recordId: value }} />;
  return TIME.test(value) && Date.parse(value) ? <LocalTime value={value} withZone /> : value;
}
