import { pathOf, problemIf, within, type Problem } from '../../server/index.js';
import type { Rulebook } from '../content/index.js';
import type { BundledAssignment, BundledFighter, BundledRoster } from './bundle-schema.js';
import { isStash } from './bundled.js';
import { assignmentProblems, fighterProblems, rosterProblems } from './references.js';

/** The first of the items to give each value. */
function firstBy<Item>(items: readonly Item[], valueOf: (item: Item) => string | null) {
  return new Map(items.toReversed().map((item) => [valueOf(item), item]));
}

/** Whether following `next` from `start` comes back to it. */
function loops(start: string, next: (key: string) => string | null | undefined): boolean {
  const seen = new Set<string>();
  for (let key = next(start); key && !seen.has(key); key = next(key)) seen.add(key);
  return seen.has(start);
}

/** Everything that keeps a bundled roster from being stored. */
export function bundledProblems(book: Rulebook, roster: BundledRoster): Problem[] {
  const all = roster.fighters.flatMap((fighter) => fighter.assignments);
  const fighters = firstBy(roster.fighters, ({ key }) => key);
  const assignments = firstBy(all, ({ key }) => key);
  const parents = firstBy(all, ({ childFighter }) => childFighter);
  const holders = new Map(
    roster.fighters.flatMap(({ key, assignments }) => assignments.map((held) => [held, key])),
  );
  const stash = roster.fighters.find((fighter) => isStash(book, fighter));

  function ofFighter(fighter: BundledFighter): Problem[] {
    const { key, fighterType, state } = fighter;
    const stashes = isStash(book, fighter);
    return [
      ...fighterProblems(book, fighter),
      ...problemIf(fighters.get(key) !== fighter, 'key', 'Another fighter has this key.'),
      ...problemIf(!stashes && fighterType === null, 'fighterType', 'This is required.'),
      ...problemIf(!stashes && fighter.isStash === true, 'isStash', 'Its type is not a stash.'),
      ...problemIf(stashes && fighter !== stash, 'fighterType', 'A roster has only one stash.'),
      ...problemIf(stashes && state !== 'active', 'state', 'A stash is always active.'),
      ...fighter.assignments.flatMap((assignment, index) =>
        within(pathOf('assignments', index), ofAssignment(assignment)),
      ),
    ];
  }

  function ofAssignment(assignment: BundledAssignment): Problem[] {
    const taken = assignments.get(assignment.key) !== assignment;
    const faults = { linkedParent: linkFault(assignment), childFighter: childFault(assignment) };
    return [
      ...assignmentProblems(book, assignment),
      ...problemIf(taken, 'key', 'Another assignment in this roster has this key.'),
      ...Object.entries(faults).flatMap(([path, message]) => (message ? { path, message } : [])),
    ];
  }

  function linkFault({ key, linkedParent }: BundledAssignment): string | null {
    if (linkedParent === null) return null;
    if (!assignments.has(linkedParent)) return `This roster has no assignment "${linkedParent}".`;
    const cycle = loops(key, (each) => assignments.get(each)?.linkedParent);
    return cycle ? 'This makes a cycle of linked equipment.' : null;
  }

  function childFault(assignment: BundledAssignment): string | null {
    const key = assignment.childFighter;
    if (key === null) return null;
    if (!fighters.has(key)) return `This roster has no fighter "${key}".`;
    if (key === stash?.key) return 'A stash cannot be a child fighter.';
    if (parents.get(key) !== assignment) return 'Another assignment already brings this fighter.';
    const cycle = loops(key, (child) => {
      const parent = parents.get(child);
      return parent && holders.get(parent);
    });
    return cycle ? 'This makes a fighter its own ancestor.' : null;
  }

  return [
    ...rosterProblems(book, roster),
    ...roster.fighters.flatMap((fighter, index) =>
      within(pathOf('fighters', index), ofFighter(fighter)),
    ),
  ];
}
