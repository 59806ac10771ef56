import { useEffect, useRef, useState } from 'react';
import { AdminJsFilter, isDrawnByAdminJs } from '../../screens/adminjs/adminjs-property.js';
import {
  localInput,
  Picker,
  propertiesAt,
  SelectField,
  TextField,
  useResource,
  type PropertyView,
  type Query,
  type ResourceView,
  type ValueProps,
} from '../../screens/index.js';

const TYPING_PAUSE_MS = 200;
const YES_OR_NO = [
  { value: 'true', label: 'Yes' },
  { value: 'false', label: 'No' },
];

interface Props {
  resource: ResourceView;
  query: Record<string, string>;
  onChange: (changes: Query) => void;
}

export function ListFilters({ resource, query, onChange }: Props) {
  const filters = propertiesAt(resource, 'filter');
  if (filters.length === 0 && !resource.searchable) return null;
  const bind = (name: string) => ({
    value: query[name] ?? '',
    onChange: (value: string) => onChange({ [name]: value }),
  });
  return (
    <div className="list-filters no-print" role="search" aria-label={resource.label}>
      {resource.searchable && <TypedFilter label="Search" {...bind('search')} />}
      {filters.map((property) => (
        <Filter
          key={property.name}
          resource={resource}
          property={property}
          label={property.label}
          {...bind(`filters.${property.name}`)}
        />
      ))}
    </div>
  );
}

function Filter({
  resource,
  property,
  ...field
}: ValueProps<string> & { resource: ResourceView; property: PropertyView }) {
  const target = useResource(property.reference);
  if (isDrawnByAdminJs(property, 'filter'))
    return <AdminJsFilter {...{ resource, property }} {...field} />;
  const choices = property.type === 'boolean' ? YES_OR_NO : property.choices;
  if (choices) return <SelectField {...field} choices={choices} none="Any" />;
  if (property.type === 'time') return <PeriodFilter {...field} />;
  if (!target) return <TypedFilter {...field} />;
  return (
    <Picker
      {...field}
      resource={target.id}
      placeholder="Any"
      onChange={(id) => field.onChange(id ?? '')}
    />
  );
}

/** Applies once the typing pauses. */
function TypedFilter({ label, value, onChange }: ValueProps<string>) {
  const [typed, setTyped] = useState<string>();
  const apply = useRef(onChange);
  apply.current = onChange;
  useEffect(() => {
    if (typed === undefined) return;
    const timer = setTimeout(() => {
      apply.current(typed);
      setTyped(undefined);
    }, TYPING_PAUSE_MS);
    return () => clearTimeout(timer);
  }, [typed]);
  return <TextField type="search" label={label} value={typed ?? value} onChange={setTyped} />;
}

/** Whole days in the viewer's time zone, as `FROM/TO`. */
function PeriodFilter({ label, value, onChange }: ValueProps<string>) {
  const [from = '', to = ''] = value.split('/');
  const set = (start: string, end: string) => onChange(start || end ? `${start}/${end}` : '');
  const instant = (day: string, time: string) => new Date(`${day}T${time}`).toJSON() ?? '';
  return (
    <>
      <TextField
        type="date"
        label={`${label}, from`}
        value={localInput(from).slice(0, 10)}
        onChange={(day) => set(instant(day, '00:00'), to)}
      />
      <TextField
        type="date"
        label={`${label}, to`}
        value={localInput(to).slice(0, 10)}
        onChange={(day) => set(from, instant(day, '23:59:59.999'))}
      />
    </>
  );
}
