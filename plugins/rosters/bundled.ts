import type { Rulebook } from '../content/index.js';
import type { BundledFighter, BundledRoster } from './bundle-schema.js';
import { newAssignment, newFighter, newRoster, type RosterTree } from './tree.js';

export function isStash(book: Rulebook, { fighterType, isStash }: BundledFighter): boolean {
  return fighterType === null
    ? isStash === true
    : book.fighterTypes.get(fighterType)?.isStash === true;
}

/** A bundled roster as a tree, not yet priced. */
export function treeOf(book: Rulebook, { fighters, ...roster }: BundledRoster): RosterTree {
  const parents = new Map(
    fighters.flatMap(({ assignments }) => assignments).map((each) => [each.childFighter, each.key]),
  );
  return newRoster({
    ...roster,
    fighters: fighters.map((fighter, position) =>
      newFighter({
        ...fighter,
        position,
        isStash: isStash(book, fighter),
        broughtBy: parents.get(fighter.key) ?? null,
        assignments: fighter.assignments.map(({ childFighter, ...assignment }, position) =>
          newAssignment({ ...assignment, position }),
        ),
      }),
    ),
  });
}

/** The inverse of `treeOf`. */
export function bundledOf(tree: RosterTree): BundledRoster {
  const { key, name, house, credits, state, owner, attributeValues, paid, unsettled, fields } =
    tree;
  const children = new Map(tree.fighters.map((fighter) => [fighter.broughtBy, fighter.key]));
  const fighters = tree.fighters.map((fighter) => ({
    key: fighter.key,
    name: fighter.name,
    fighterType: fighter.fighterType,
    isStash: fighter.fighterType === null ? true : undefined,
    legacyFighterType: fighter.legacyFighterType,
    categoryOverride: fighter.categoryOverride,
    costOverride: fighter.costOverride,
    archived: fighter.archived,
    state: fighter.state,
    captor: fighter.captor,
    disabledDefaults: fighter.disabledDefaults,
    advancements: fighter.advancements,
    archivedAlone: fighter.archivedAlone,
    paid: fighter.paid,
    unsettled: fighter.unsettled,
    refunded: fighter.refunded,
    flawsRepaid: fighter.flawsRepaid,
    fields: fighter.fields,
    assignments: fighter.assignments.map((assignment) => ({
      key: assignment.key,
      equipment: assignment.equipment,
      weaponProfiles: assignment.weaponProfiles,
      accessories: assignment.accessories,
      upgrades: assignment.upgrades,
      costOverride: assignment.costOverride,
      totalCostOverride: assignment.totalCostOverride,
      fromDefault: assignment.fromDefault,
      linkedParent: assignment.linkedParent,
      childFighter: children.get(assignment.key) ?? null,
      buyers: assignment.buyers,
      paid: assignment.paid,
      unsettled: assignment.unsettled,
    })),
  }));
  return {
    key,
    name,
    house,
    credits,
    state,
    owner,
    attributeValues,
    paid,
    unsettled,
    fields,
    fighters,
  };
}
