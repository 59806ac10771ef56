import { z } from 'zod';
import { parseInput } from '../../../server/index.js';
import { requireWrite, type ContentWrite } from '../change.js';
import { newKey } from '../routes.js';
import type { Rulebook } from '../rulebook.js';
import { field, stats } from '../sections/fields.js';
import { valueOf, type ContentRow } from '../sections/index.js';

/** In the form of new equipment only: the stat line of a profile that is saved with it. */
export const STANDARD_PROFILE = 'standardProfile';

export const standardProfileField = field({
  ...stats,
  label: 'Standard profile',
  help: 'For a weapon: it is saved too, with the traits below.',
  suggestions: { section: 'weaponProfiles', field: 'stats' },
});

const lineSchema = z.object({ [STANDARD_PROFILE]: stats.schema });

/** The write that gives new equipment its standard profile. An empty stat line makes none. */
export function standardProfileOf(
  book: Rulebook,
  weapon: ContentRow,
  given: unknown,
): ContentWrite[] {
  const line = parseInput(lineSchema, { [STANDARD_PROFILE]: given })[STANDARD_PROFILE];
  if (Object.keys(line).length === 0) return [];
  const { key: equipment, source, page, status } = weapon;
  const profile = {
    ...{ equipment, source, page, status },
    key: newKey(book, 'weaponProfiles', { equipment, name: 'standard' }),
    cost: 0,
    stats: line,
    traits: valueOf(weapon, 'traits'),
  };
  return [{ ...requireWrite(book.sections.get('weaponProfiles'), profile), base: null }];
}
