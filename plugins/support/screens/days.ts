/** Days as a date input holds them, such as "2026-03-01", in the viewer's own time zone. */

/** Undefined for what is no day, or one whose year is still being typed. */
function timeOn(day: string, time: string): string | undefined {
  if (!/^[1-9]\d{3}-\d\d-\d\d$/.test(day)) return undefined;
  return new Date(`${day}T${time}`).toJSON() ?? undefined;
}

export const startOfDay = (day: string) => timeOn(day, '00:00:00.000');
export const endOfDay = (day: string) => timeOn(day, '23:59:59.999');
