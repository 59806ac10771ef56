/** The key of a row that is identified by its references. `~` cannot occur in a user's key. */
export function joinKey(...references: (string | null | undefined)[]): string {
  let key = '';
  for (const reference of references) {
    if (reference != null) key = key ? `${key}~${reference}` : reference;
  }
  return key;
}
