import { keysIn, type Rulebook } from '../../cli/entries/musterbook.js';
import { REPEATABLE } from './kinds.js';
import { abilities, type Ability, type fighterTypeFields } from './section.js';

/** As much of a fighter as its abilities depend on. */
export interface Fighter {
  readonly fighterType: string | null;
  readonly fields: Readonly<Record<string, unknown>>;
}

type TypeValues = Record<keyof typeof fighterTypeFields, readonly string[]>;

const OF_NO_TYPE: TypeValues = { abilities: [], primaryGroups: [], secondaryGroups: [] };

/** What a fighter's own type gives it. A legacy type gives only prices. */
export function ofType(book: Rulebook, { fighterType }: Fighter): TypeValues {
  if (fighterType === null) return OF_NO_TYPE;
  return book.fighterTypes.require(fighterType) as unknown as TypeValues;
}

export const gainedBy = (fighter: Fighter) => keysIn(fighter, abilities.name);

/** Read through the field, whose default a site may have changed. */
export function experienceOf(book: Rulebook, { fields }: Fighter): number {
  const field = book.sections.fieldsOf('fighters').experience;
  return Number(field?.schema.safeParse(fields.experience).data ?? 0);
}

/** Whether the fighter has an ability of a kind that it cannot have twice. */
export function hasAlready(book: Rulebook, fighter: Fighter, { key, kind }: Ability): boolean {
  if (REPEATABLE.includes(kind)) return false;
  return gainedBy(fighter).includes(key) || ofType(book, fighter).abilities.includes(key);
}

/** Groups are typed by hand in two places, so their case does not matter. */
export function accessTo(book: Rulebook, fighter: Fighter, { group }: Ability) {
  const { primaryGroups, secondaryGroups } = ofType(book, fighter);
  const isIn = (groups: readonly string[]) =>
    groups.some((name) => name.toLowerCase() === group?.toLowerCase());
  return isIn(primaryGroups) ? 'primary' : isIn(secondaryGroups) ? 'secondary' : null;
}
