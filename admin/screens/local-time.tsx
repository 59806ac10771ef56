/** A moment in the viewer's own time zone, which `withZone` also names. */
export function localTimeText(value: string | number, withZone?: boolean): string {
  return new Date(value).toLocaleString(undefined, {
    year: 'numeric',
    month: 'short',
    day: 'numeric',
    hour: 'numeric',
    minute: '2-digit',
    timeZoneName: withZone ? 'short' : undefined,
  });
}

export function LocalTime({ value, withZone }: { value: string | number; withZone?: boolean }) {
  const time = new Date(value);
  const exact = time.toLocaleString(undefined, { dateStyle: 'full', timeStyle: 'long' });
  return (
    <time dateTime={time.toISOString()} title={exact}>
      {localTimeText(value, withZone)}
    </time>
  );
}

/** A moment as a `datetime-local` input holds it, or '' if it is none. */
export function localInput(value: string): string {
  const time = new Date(value);
  const shifted = new Date(time.getTime() - time.getTimezoneOffset() * 60_000);
  return (shifted.toJSON() ?? '').slice(0, 16);
}
