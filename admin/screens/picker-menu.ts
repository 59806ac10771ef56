import { groupBy } from '../../server/collections.js';
import { fold } from '../../server/text.js';
import type { Choice } from '../views.js';

export const TYPE_FOR_MORE = 'There are more than these. Type to narrow the list.';

/** A choice, or a remark that cannot be chosen. */
export type MenuOption = Choice & { isDisabled?: boolean };

/** Enter takes the first choice, so "rifle" must put Rifle before Rifle sling, and that before Long rifle. */
function closestFirst(choices: readonly Choice[], wanted: string): Choice[] {
  const closeness = ({ label }: Choice) =>
    Number(fold(label) === wanted) + Number(fold(label).startsWith(wanted));
  return choices.toSorted((one, other) => closeness(other) - closeness(one));
}

/**
 * The first `most` choices under their headings, and a remark if any are missing. Headings keep
 * their order, unless a later one has exactly what was typed.
 */
export function menuOf(choices: readonly Choice[], typed: string, most: number, missing?: string) {
  const wanted = fold(typed);
  const isExact = ([first]: Choice[]) => Number(fold(first?.label ?? '') === wanted);
  const shown = [...groupBy(choices, ({ group }) => group).values()]
    .map((members) => closestFirst(members, wanted))
    .sort((one, other) => isExact(other) - isExact(one))
    .flat()
    .slice(0, most);
  const remark = choices.length > most ? TYPE_FOR_MORE : missing;
  return {
    options: [...groupBy(shown, ({ group }) => group)].flatMap<
      MenuOption | { label: string; options: MenuOption[] }
    >(([label, options]) => (label ? { label, options } : options)),
    remarks: remark ? [{ value: '', label: remark, isDisabled: true }] : [],
  };
}
