import type { FighterToCheck, RosterToCheck, Rulebook } from '../../cli/entries/musterbook.js';
import { categoryOf, meetsRule } from '../../cli/entries/pricing.js';
import { limits, type Limit } from './section.js';

function remembered<Value>(
  known: Map<string | null, Value>,
  key: string | null,
  make: () => Value,
): Value {
  if (!known.has(key)) known.set(key, make());
  return known.get(key) as Value;
}

/** The limits of one house. A rulebook may have thousands, of which a few concern any one fighter. */
class HouseLimits {
  /** Those that a roster can break by holding nothing. */
  readonly required: readonly Limit[];
  readonly #byCategoryAndType = new Map<string | null, Map<string | null, Limit[]>>();

  constructor(readonly all: readonly Limit[]) {
    this.required = all.filter(({ per, min }) => per === 'roster' && min);
  }

  /** Those that count this fighter, or its equipment, in a roster that they apply to. */
  concerning(book: Rulebook, fighter: FighterToCheck): readonly Limit[] {
    const { fighterType: type, broughtBy } = fighter;
    const category = categoryOf(book, fighter);
    const byType = remembered(
      this.#byCategoryAndType,
      category,
      () => new Map<string | null, Limit[]>(),
    );
    const found = remembered(byType, type, () =>
      this.all.filter((limit) => concerns(limit, type, category)),
    );
    // A beast or a vehicle that came with equipment is not one of "at most ten fighters".
    return broughtBy === null ? found : found.filter(namesFighters);
  }
}

const namesFighters = ({ fighterTypes, fighterCategories, rules }: Limit) =>
  fighterTypes.length + fighterCategories.length > 0 ||
  rules.some((rule) => rule.fighterCategories);

function concerns(
  { fighterTypes, fighterCategories, rules }: Limit,
  type: string | null,
  category: string,
) {
  const isChosen =
    fighterTypes.length + fighterCategories.length === 0 ||
    fighterCategories.includes(category) ||
    fighterTypes.some((key) => key === type);
  return isChosen && rules.every((rule) => rule.fighterCategories?.includes(category) ?? true);
}

/** A rule about categories narrows the fighters that are counted, and not the rosters. */
export const appliesTo = (roster: RosterToCheck, { rules }: Limit) =>
  rules.every((rule) => meetsRule(rule, roster, null));

const byHouse = () => new Map<string | null, HouseLimits>();

export function limitsOfHouse(book: Rulebook, house: string): HouseLimits {
  const table = limits.in(book);
  return remembered(table.derive(byHouse), house, () => {
    const isOwn = ({ rules }: Limit) => rules.every((rule) => (rule.house ?? house) === house);
    return new HouseLimits(table.where('status', 'active').filter(isOwn));
  });
}
