import { InvalidInput } from '../../server/index.js';
import { requireWrite, type ContentWrite } from './change.js';
import { builtInSections } from './registry.js';
import type { ContentRow, SectionName } from './sections/index.js';

/**
 * The write that stores a row. It throws `InvalidInput` for a fault in a built-in field, and fills
 * in their defaults. Only an app knows the other fields, so they are checked on writing.
 */
export function put(
  section: SectionName,
  input: unknown,
  path = '',
): ContentWrite & { row: ContentRow } {
  if (Object(input) !== input) throw InvalidInput.at(path, 'A row must be an object.');
  const given = input as ContentRow;
  if (!builtInSections.has(section)) return { section, key: given.key, row: given, path };

  const builtIn = builtInSections.get(section);
  const isBuiltIn = ([name]: [string, unknown]) =>
    name === 'key' || Object.hasOwn(builtIn.fields, name);
  const entries = Object.entries(given);
  const write = requireWrite(builtIn, Object.fromEntries(entries.filter(isBuiltIn)), path);
  const others = Object.fromEntries(entries.filter((entry) => !isBuiltIn(entry)));
  return { ...write, row: { ...write.row, ...others } };
}
