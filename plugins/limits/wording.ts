import { categoryLabel, rulesInWords, type Rulebook } from '../../cli/entries/musterbook.js';
import type { ExpansionRule } from '../../cli/entries/pricing.js';

/** What the words need of a limit. */
interface Worded {
  readonly counts: keyof typeof UNITS;
  readonly per: 'roster' | 'fighter';
  readonly min: number | null;
  readonly max: number | null;
  readonly fighterTypes: readonly string[];
  readonly fighterCategories: readonly string[];
  readonly equipment: readonly string[];
  readonly equipmentCategories: readonly string[];
  readonly rules: readonly ExpansionRule[];
}

const UNITS = { fighters: 'fighter', equipment: 'item', slots: 'slot' };

const EITHER = new Intl.ListFormat('en-GB', { type: 'disjunction' });

const plural = (count: number, noun: string) => (count === 1 ? noun : `${noun}s`);

/** The verb, the amount, and the number that the noun agrees with. */
function rangeOf({ min, max }: Worded): [string, string, number] {
  if (max === 0) return ['may', 'no', 0];
  if (max === null) return ['must', `at least ${min}`, min ?? 0];
  if (!min) return ['may', `at most ${max}`, max];
  return ['must', min === max ? `exactly ${max}` : `${min} to ${max}`, max];
}

/** "Each Juve fighter may have no items of Heavy weapons." */
export function limitInWords(limit: Worded, book: Rulebook): string {
  const named = (section: 'fighterTypes' | 'equipment' | 'equipmentCategories') =>
    limit[section].map((key) => book[section].get(key)?.name ?? key);
  const kinds = EITHER.format([
    ...limit.fighterCategories.map(categoryLabel),
    ...named('fighterTypes'),
  ]);
  const gear =
    EITHER.format([...named('equipmentCategories'), ...named('equipment')]) || 'equipment';
  const fighter = `${kinds} fighter`.trim();
  const [verb, amount, number] = rangeOf(limit);
  const holder = limit.per === 'fighter' ? `Each ${fighter}` : `Together, a roster’s ${fighter}s`;
  const sentence = {
    fighters: `A roster ${verb} have ${amount} ${plural(number, fighter)}.`,
    equipment: `${holder} ${verb} have ${amount} ${plural(number, 'item')} of ${gear}.`,
    slots: `${holder} ${verb} fill ${amount} ${plural(number, 'slot')} with ${gear}.`,
  }[limit.counts];
  return limit.rules.length > 0 ? `${sentence} ${rulesInWords(book, limit.rules)}.` : sentence;
}

/** "The roster has 3 such fighters (Gaff, Hook, Jetsam), and may have at most 2." */
export function breachInWords(limit: Worded, who: string, count: number, names: readonly string[]) {
  const { counts, min, max } = limit;
  const [has, have, such] = counts === 'slots' ? ['fills', 'fill', ''] : ['has', 'have', 'such '];
  const found = `${count || 'no'} ${such}${plural(count, UNITS[counts])}`;
  const which = names.length > 0 ? ` (${names.join(', ')})` : '';
  const allowed =
    count < (min ?? 0) ? `needs at least ${min}` : `may ${have} ${max ? `at most ${max}` : 'none'}`;
  return `${who} ${has} ${found}${which}, and ${allowed}.`;
}
