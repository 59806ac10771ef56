import { pathOf, within, type Problem } from '../../server/index.js';
import { attributeValues, foreignPart, noSuchRow, rowOf } from '../content/index.js';
import type { Rulebook, SectionName } from '../content/index.js';
import type { RecordedBuyer } from '../pricing/index.js';
import { addedProblems } from './added-fields.js';
import type { AssignmentNode, FighterNode, RosterNode } from './tree.js';

/** For each field of a node that refers to content, the section that it points into. */
export const REFERENCES = {
  rosters: { house: 'houses' },
  fighters: {
    fighterType: 'fighterTypes',
    legacyFighterType: 'fighterTypes',
    disabledDefaults: 'defaultAssignments',
  },
  assignments: {
    equipment: 'equipment',
    weaponProfiles: 'weaponProfiles',
    accessories: 'accessories',
    upgrades: 'upgrades',
    fromDefault: 'defaultAssignments',
  },
  buyers: { fighterType: 'fighterTypes', legacyFighterType: 'fighterTypes' },
} as const satisfies Record<string, Record<string, SectionName>>;

type Referring<Targets> = Record<keyof Targets, string | readonly string[] | null>;

function missing<Targets extends Record<string, SectionName>>(
  book: Rulebook,
  targets: Targets,
  node: Referring<Targets>,
): Problem[] {
  const problems: Problem[] = [];
  const check = (section: SectionName, key: string, ...path: (string | number)[]) => {
    const id = { section, key };
    if (!rowOf(book, id)) problems.push({ path: pathOf(...path), message: noSuchRow(book, id) });
  };
  for (const [field, section] of Object.entries(targets)) {
    const value = node[field];
    if (typeof value === 'string') check(section, value, field);
    else value?.forEach((key, index) => check(section, key, field, index));
  }
  return problems;
}

function unknownValues(book: Rulebook, keys: readonly string[]): Problem[] {
  return keys.flatMap((key, index) =>
    attributeValues(book, key).length > 0
      ? []
      : { path: pathOf('attributeValues', index), message: `No attribute has a value "${key}".` },
  );
}

export function rosterProblems(
  book: Rulebook,
  roster: Pick<RosterNode, 'house' | 'attributeValues' | 'fields'>,
): Problem[] {
  return [
    ...missing(book, REFERENCES.rosters, roster),
    ...unknownValues(book, roster.attributeValues),
    ...addedProblems(book, 'rosters', roster.fields),
  ];
}

function buyerProblems(book: Rulebook, buyer: RecordedBuyer): Problem[] {
  return [
    ...missing(book, REFERENCES.buyers, buyer),
    ...unknownValues(book, buyer.attributeValues),
  ];
}

export function fighterProblems(
  book: Rulebook,
  fighter: Pick<FighterNode, keyof typeof REFERENCES.fighters | 'fields'>,
): Problem[] {
  return [
    ...missing(book, REFERENCES.fighters, fighter),
    ...addedProblems(book, 'fighters', fighter.fields),
  ];
}

export function assignmentProblems(
  book: Rulebook,
  assignment: Pick<AssignmentNode, keyof typeof REFERENCES.assignments | 'buyers'>,
): Problem[] {
  const foreign = (['weaponProfiles', 'upgrades'] as const).flatMap((section) =>
    assignment[section].flatMap((key, index) =>
      foreignPart(book, { section, key }, assignment.equipment, pathOf(section, index)),
    ),
  );
  const ofBuyers = Object.entries(assignment.buyers).flatMap(([part, buyer]) =>
    within(pathOf('buyers', part), buyerProblems(book, buyer)),
  );
  return [...missing(book, REFERENCES.assignments, assignment), ...foreign, ...ofBuyers];
}
