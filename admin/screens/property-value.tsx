import { AdminJsValue, isDrawnByAdminJs } from './adminjs/adminjs-property.js';
import { Badge } from './feedback.js';
import { LocalTime } from './local-time.js';
import { RecordLink } from './record-link.js';
import { PluginScreen, type PropertyProps } from './slot.js';

/** `plain` keeps a reference from linking, for a value that is itself inside a link. */
export function PropertyValue({ plain, ...props }: PropertyProps & { plain?: boolean }) {
  const { record, property } = props;
  if (isDrawnByAdminJs(property, props.place)) return <AdminJsValue {...props} />;
  if (property.screen) return <PluginScreen screen={property.screen} props={props} />;

  const value = record.params[property.name];
  if (value == null || value === '') return <span className="muted">—</span>;
  if (typeof value === 'boolean') return value ? 'Yes' : 'No';
  if (typeof value !== 'string' && typeof value !== 'number') {
    return <pre>{JSON.stringify(value, null, 2)}</pre>;
  }

  const choice = property.choices?.find((candidate) => candidate.value === String(value));
  if (choice) return choice.tone ? <Badge tone={choice.tone}>{choice.label}</Badge> : choice.label;
  if (property.reference) {
    const title = record.references[property.name] ?? value;
    if (plain) return title;
    return (
      <RecordLink resource={property.reference} id={value}>
        {title}
      </RecordLink>
    );
  }
  if (property.type === 'time') return <LocalTime value={value} />;
  return property.type === 'longText' ? <span className="long-text">{value}</span> : value;
}
