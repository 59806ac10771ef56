/** A moment in the viewer's own time zone, which `withZone` also names. */
export function LocalTime({ value, withZone }: { value: string | number; withZone?: boolean }) {
  const time = new Date(value);
  const text = time.toLocaleString(undefined, {
    year: 'numeric',
    month: 'short',
    day: 'numeric',
    hour: 'numeric',
    minute: '2-digit',
    timeZoneName: withZone ? 'short' : undefined,
  });
  const exact = time.toLocaleString(undefined, { dateStyle: 'full', timeStyle: 'long' });
  return (
    <time dateTime={time.toISOString()} title={exact}>
      {text}
    </time>
  );
}
