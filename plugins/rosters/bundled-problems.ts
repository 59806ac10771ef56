import { pathOf, problemIf, within, type Problem } from '../../server/index.js';
import type { Rulebook } from '../content/index.js';
import { isOutOfPlay, partNamesOf } from '../pricing/index.js';
import { MAX_ASSIGNMENTS } from './bundle-schema.js';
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

/** A stash only holds equipment, so no operation could set any of these on it, or clear them. */
function stashProblems(stash: BundledFighter): Problem[] {
  const isSet = {
    archived: stash.archived,
    costOverride: stash.costOverride !== null,
    legacyFighterType: stash.legacyFighterType !== null,
    categoryOverride: stash.categoryOverride !== null,
    advancements: stash.advancements.length > 0,
    ...Object.fromEntries(Object.keys(stash.fields).map((name) => [name, true])),
  };
  return [
    ...problemIf(stash.state !== 'active', 'state', 'A stash is always active.'),
    ...Object.entries(isSet).flatMap(([field, set]) =>
      problemIf(set, field, 'A stash only holds equipment: leave this out.'),
    ),
  ];
}

function memberProblems(book: Rulebook, fighter: BundledFighter): Problem[] {
  const legacyIsStash = book.fighterTypes.get(fighter.legacyFighterType ?? '')?.isStash === true;
  return [
    ...problemIf(fighter.fighterType === null, 'fighterType', 'This is required.'),
    ...problemIf(fighter.isStash === true, 'isStash', 'Its type is not a stash.'),
    ...problemIf(fighter.key === 'stash', 'key', 'This key is kept for the stash.'),
    ...problemIf(legacyIsStash, 'legacyFighterType', 'This is a stash, not a fighter.'),
  ];
}

/** Marks that only a fighter who is away can have. Each would move credits on the next operation. */
function absenceProblems(roster: BundledRoster, fighter: BundledFighter): Problem[] {
  const { state, captor } = fighter;
  const counts = !fighter.archived && !isOutOfPlay(fighter);
  const isCaptive = state === 'captured' || state === 'sold';
  return [
    ...problemIf(captor === roster.key, 'captor', 'A roster cannot capture its own.'),
    ...problemIf(captor !== null && !isCaptive, 'captor', 'Only a captive has a captor.'),
    ...(['refunded', 'flawsRepaid'] as const).flatMap((mark) =>
      problemIf(
        counts && fighter[mark],
        mark,
        'This is for a fighter who is archived or out of play.',
      ),
    ),
  ];
}

function buyersProblems(roster: BundledRoster, assignment: BundledAssignment): Problem[] {
  const recorded = Object.keys(assignment.buyers);
  if (recorded.length === 0) return [];
  if (roster.state === 'building') {
    return [{ path: 'buyers', message: 'Gear keeps its buyer only once a campaign has begun.' }];
  }
  const parts = partNamesOf(assignment);
  return recorded.flatMap((part) =>
    problemIf(!parts.includes(part), 'buyers', `"${part}" is none of ${parts.join(', ')}.`),
  );
}

/** Everything that keeps a bundled roster from being stored: whatever operations would refuse. */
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
    const { key } = fighter;
    const stashes = isStash(book, fighter);
    return [
      ...fighterProblems(book, fighter),
      ...problemIf(fighters.get(key) !== fighter, 'key', 'Another fighter has this key.'),
      ...problemIf(stashes && fighter !== stash, 'fighterType', 'A roster has only one stash.'),
      ...(stashes ? stashProblems(fighter) : memberProblems(book, fighter)),
      ...absenceProblems(roster, fighter),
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
      ...buyersProblems(roster, assignment),
      ...problemIf(taken, 'key', 'Another assignment in this roster has this key.'),
      ...Object.entries(faults).flatMap(([path, message]) => (message ? { path, message } : [])),
    ];
  }

  function linkFault(assignment: BundledAssignment): string | null {
    const { key, linkedParent } = assignment;
    if (linkedParent === null) return null;
    const parent = assignments.get(linkedParent);
    if (!parent) return `This roster has no assignment "${linkedParent}".`;
    if (holders.get(parent) !== holders.get(assignment)) {
      return 'Linked equipment stays with the fighter that holds its parent.';
    }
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
    ...problemIf(
      all.length > MAX_ASSIGNMENTS,
      'fighters',
      `A roster can hold at most ${MAX_ASSIGNMENTS} pieces of equipment.`,
    ),
    ...roster.fighters.flatMap((fighter, index) =>
      within(pathOf('fighters', index), ofFighter(fighter)),
    ),
  ];
}
