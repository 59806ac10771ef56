/**
 * The key of a row that is identified by its references. `~` cannot occur in a user's key. A blank
 * keeps its place unless it is last, because rows of different sections may share a key.
 */
export function joinKey(...references: (string | null | undefined)[]): string {
  let key = '';
  let separators = '';
  for (const reference of references) {
    if (reference == null) separators += '~';
    else {
      key += separators + reference;
      separators = '~';
    }
  }
  return key;
}
