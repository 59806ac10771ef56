import { Conflict } from '../../server/index.js';
import { isActive, type RowOf } from '../content/index.js';
import type { AssignmentNode, FighterNode, HeldAssignment } from '../rosters/index.js';
import type { Edit } from './edit.js';

/** What new equipment brings with it under the present rulebook. */
function companionsOf({ book }: Edit, equipment: string) {
  return {
    linked: book.equipmentLinks
      .where('equipment', equipment)
      .filter(isActive)
      .map((link) => book.equipment.require(link.linkedEquipment))
      .filter(isActive),
    children: book.equipmentFighters
      .where('equipment', equipment)
      .filter(isActive)
      .map((row) => book.fighterTypes.require(row.fighterType))
      .filter(isActive),
  };
}

/** Gives a fighter equipment, with the linked equipment and child fighters that it brings. */
export function equip(
  edit: Edit,
  holder: FighterNode,
  given: Parameters<Edit['addAssignment']>[1],
) {
  const assignment = edit.addAssignment(holder, given);
  const { linked, children } = companionsOf(edit, assignment.equipment);
  for (const { key } of linked)
    equip(edit, holder, { equipment: key, linkedParent: assignment.key });
  for (const { key, name } of children) {
    giveDefaults(edit, edit.addFighter({ name, fighterType: key, broughtBy: assignment.key }));
  }
  return assignment;
}

export function convertDefault(edit: Edit, fighter: FighterNode, row: RowOf<'defaultAssignments'>) {
  return equip(edit, fighter, {
    equipment: row.equipment,
    weaponProfiles: [...row.weaponProfiles],
    accessories: [...row.accessories],
    fromDefault: row.key,
    costOverride: 0,
  });
}

/** A default stays virtual, unless it brings something that needs an assignment to hang from. */
export function giveDefault(edit: Edit, fighter: FighterNode, row: RowOf<'defaultAssignments'>) {
  const { linked, children } = companionsOf(edit, row.equipment);
  const converted = fighter.assignments.some(({ fromDefault }) => fromDefault === row.key);
  if (!converted && linked.length + children.length > 0) convertDefault(edit, fighter, row);
}

/** Gives a fighter the defaults of its type. Retired ones are disabled from the start. */
export function giveDefaults(edit: Edit, fighter: FighterNode): void {
  const defaults = edit.book.defaultAssignments.where('fighterType', fighter.fighterType ?? '');
  fighter.disabledDefaults = defaults.filter((row) => !isActive(row)).map(({ key }) => key);
  for (const row of defaults.filter(isActive)) giveDefault(edit, fighter, row);
}

/** Some fighters and equipment, with everything that hangs from them. */
export interface Family {
  fighters: FighterNode[];
  held: HeldAssignment[];
}

function familyOf(edit: Edit, head: FighterNode | AssignmentNode): Family {
  const { allHeld } = edit;
  const members = new Set([head]);
  for (const member of members) {
    const dependants =
      'assignments' in member
        ? member.assignments
        : [
            ...allHeld
              .map((held) => held.assignment)
              .filter((each) => each.linkedParent === member.key),
            ...edit.roster.fighters.filter(({ broughtBy }) => broughtBy === member.key),
          ];
    for (const dependant of dependants) members.add(dependant);
  }
  return {
    fighters: edit.roster.fighters.filter((fighter) => members.has(fighter)),
    held: allHeld.filter(({ assignment }) => members.has(assignment)),
  };
}

/** Takes a fighter or equipment out of the roster, with its family. */
export function discard(edit: Edit, head: FighterNode | AssignmentNode): void {
  const family = familyOf(edit, head);
  for (const { holder, assignment } of family.held) {
    holder.assignments = holder.assignments.filter((other) => other !== assignment);
    // Or the default would take its place again.
    if (assignment.fromDefault) {
      holder.disabledDefaults = [...new Set([...holder.disabledDefaults, assignment.fromDefault])];
    }
  }
  edit.roster.fighters = edit.roster.fighters.filter((each) => !family.fighters.includes(each));
}

/** Whether equipment is of a kind that is buried with its holder, such as an implant. */
export function staysWithDead({ book }: Edit, { equipment }: AssignmentNode): boolean {
  return (
    book.equipmentCategories.require(book.equipment.require(equipment).category).staysWithDead ===
    true
  );
}

/** Moves equipment, and what is linked to it. A child fighter follows by hanging from it. */
export function handOver(
  edit: Edit,
  { holder, assignment }: HeldAssignment,
  to: FighterNode,
): void {
  if (familyOf(edit, assignment).fighters.includes(to)) {
    throw new Conflict(`${to.name} came with ${edit.nameOf(assignment)}, and so cannot hold it.`);
  }
  holder.assignments = holder.assignments.filter((other) => other !== assignment);
  edit.place(to, assignment);
  for (const linked of holder.assignments.filter((each) => each.linkedParent === assignment.key)) {
    handOver(edit, { holder, assignment: linked }, to);
  }
}
