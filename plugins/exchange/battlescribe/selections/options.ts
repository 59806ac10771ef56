import { boundsOf } from './amounts.js';
import { asHired } from './conditions.js';
import { canAppear } from './hires.js';
import { isHidden, nameOf } from './modifiers.js';
import { explainOwnPrice, included, ownPriceOf, paidAlready } from './prices.js';
import { priceOf, usualPriceOf } from './prices.js';
import { remembered, type Selection } from './selection.js';
import { hasFigures, plainTextsOf } from './texts.js';
import { abilityKindOf, COUNTER, GEAR, HEADING, type AbilityKind } from './vocabulary.js';

/** A heading only arranges what is under it. A counter is a tick box or a tally. */
export type Role = 'heading' | 'counter' | 'gear' | AbilityKind;

/** Something that a fighter has or can choose. */
export interface Option {
  selection: Selection;
  role: Role;
  /** False if another choice has to reveal it first. */
  visible: boolean;
  /** How many the fighter comes with. */
  amount: number;
}

export const isAbility = (role: Role): role is AbilityKind =>
  role !== 'heading' && role !== 'counter' && role !== 'gear';

/** The groups and other entries between an option and its fighter, nearest first. */
export const headingsOf = (selection: Selection) =>
  selection.lineage().filter((above) => {
    const isFighter = !above.parent || (above.leadsToModel && !above.isGroup);
    return above !== selection && !isFighter;
  });

/** How many of it come with its owner. */
export function amountOf(selection: Selection): number {
  const inclusions = selection.owner ? included(selection.owner) : [];
  return inclusions.reduce(
    (sum, each) => sum + (each.selection === selection ? each.amount : 0),
    0,
  );
}

/** Whether it comes with its owner, and can be neither replaced nor had again. */
export function isFixed(selection: Selection): boolean {
  const own = (selection.owner ? included(selection.owner) : []).filter(
    (inclusion) => inclusion.selection === selection,
  );
  if (own.length === 0 || own.some(({ choice }) => choice)) return false;
  const maxima = [selection, ...(selection.parent?.isGroup ? [selection.parent] : [])];
  return maxima.some((each) => boundsOf(each, asHired).max <= amountOf(selection));
}

function roleByWords(words: readonly string[]): Role | undefined {
  for (const word of words) {
    const kind = abilityKindOf(word);
    // "Weapon skills" are skills, and "Magic weapons" are weapons.
    if (kind ?? GEAR.test(word)) return kind ?? 'gear';
  }
  return undefined;
}

/** An optional entry that is nothing but what it brings, such as "Sword and shield". */
function isKit(selection: Selection): boolean {
  const bringsGear = (owner: Selection): boolean =>
    included(owner).some(
      ({ selection: part }) =>
        roleOf(part) === 'gear' || (roleOf(part) === 'heading' && bringsGear(part)),
    );
  const offersMore = (owner: Selection): boolean =>
    owner.children.some((child) => (child.isGroup ? offersMore(child) : amountOf(child) === 0));
  return amountOf(selection) === 0 && bringsGear(selection) && !offersMore(selection);
}

const roleOf: (selection: Selection) => Role = remembered((selection) => {
  if (selection.isGroup || selection.leadsToModel) return 'heading';
  const { entry, link, setting } = selection;
  const texts = plainTextsOf(selection);
  if (entry.type !== 'upgrade' || texts.some(hasFigures)) return 'gear';
  const hasChildren = entry.children.length > 0 || Boolean(link?.children.length);
  if (hasChildren && texts.length === 0 && ownPriceOf(selection) === 0) {
    return isKit(selection) ? 'gear' : 'heading';
  }
  const price = priceOf(selection);
  const name = nameOf(selection);
  // An empty entry called "Skills" is a heading that was never filled.
  const isEmptyHeading = price === 0 && texts.length === 0 && HEADING.test(name);
  if (isEmptyHeading || COUNTER.test(name)) return 'counter';
  const byHeading = roleByWords(headingsOf(selection).map((heading) => nameOf(heading)));
  // An ability has one cost for everyone, and is not bought. Anything else with a price is gear.
  if (price !== usualPriceOf(selection) || paidAlready(selection) !== 0) return 'gear';
  if (price !== 0) return byHeading && byHeading !== 'rule' ? byHeading : 'gear';
  const role = byHeading ?? roleByWords(texts.map(({ type }) => type));
  if (role ?? texts.length > 0) return role ?? 'rule';
  if (!setting.reader.tested.has(entry.id)) return 'gear';
  return amountOf(selection) > 0 ? 'rule' : 'counter';
});

/** All that lies below a selection, down to gear but not into it. */
export function optionsUnder(top: Selection): Option[] {
  const options: Option[] = [];
  const visit = (parent: Selection, above: Pick<Option, 'visible' | 'amount'>) => {
    for (const selection of parent.children) {
      if (!selection.leadsToModel && !canAppear(selection)) continue;
      explainOwnPrice(selection);
      const role = roleOf(selection);
      const option = {
        selection,
        role,
        visible: above.visible && (selection.leadsToModel || !isHidden(selection, asHired)),
        amount: above.amount * (selection.isGroup ? 1 : amountOf(selection)),
      };
      // What an ability brings, such as "-1 Movement" for an injury, is a part of it.
      const { owner } = selection;
      if (owner && owner !== top && isAbility(roleOf(owner)) && amountOf(selection) > 0) continue;
      options.push(option);
      if (role !== 'gear') visit(selection, option);
    }
  };
  visit(top, { visible: true, amount: 1 });
  return options;
}
