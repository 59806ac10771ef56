const isEmpty = (value: unknown) => value == null || (Array.isArray(value) && value.length === 0);

/**
 * The fields of a document, at any depth, that its schema did not keep: `equipment.rarity`.
 * A reader that parses with a schema thus reports what it never thought of.
 */
export function unreadFields(given: unknown, kept: unknown): string[] {
  if (typeof given !== 'object' || typeof kept !== 'object' || !given || !kept) return [];
  return Object.entries(given).flatMap(([name, value]: [string, unknown]) => {
    if (!Object.hasOwn(kept, name)) return isEmpty(value) ? [] : [name];
    const within = unreadFields(value, (kept as Record<string, unknown>)[name]);
    return Array.isArray(given) ? within : within.map((field) => `${name}.${field}`);
  });
}
