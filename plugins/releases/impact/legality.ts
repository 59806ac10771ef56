import { groupBy } from '../../../server/collections.js';
import { pacer, type Reader } from '../../../server/index.js';
import { reachOf, statementsTo, type ChangeSet } from '../../content/index.js';
import { reachedRosters } from '../../facts/index.js';
import { batchesToCheck, checkRoster, isLegal, noteChanges } from '../../rosters/index.js';
import type { Note, RosterCheck, RosterToCheck } from '../../rosters/index.js';
import type { Legality, SomeRosters } from './schema.js';

const ROSTERS_LISTED = 1000;
const RULES_LISTED = 20;

/** A request that shares a preview's thread waits this long at each of its queries. */
export const STALL_MS = 2;

type RuleImpact = Legality['rules'][number];

/** By roster id, the checks whose findings some changes can alter. */
export type NotesReached = ReadonlyMap<number, readonly RosterCheck[]>;

export async function notesReachedBy(
  reader: Reader,
  changes: ChangeSet,
  all: readonly RosterCheck[],
): Promise<NotesReached> {
  const reached = new Map<number, RosterCheck[]>();
  for (const check of all) {
    const reaches = await reachOf(changes, (...row) => statementsTo(check.reads, ...row));
    for (const id of await reachedRosters(reader, changes.after.sections, reaches)) {
      reached.set(id, [...(reached.get(id) ?? []), check]);
    }
  }
  return reached;
}

const nobody = (): SomeRosters => ({ rosters: 0, items: [] });
const ruleOf = ({ check, rule }: Pick<Note, 'check' | 'rule'>) => `${check}/${rule}`;
const widthOf = ({ added, worse, cleared }: RuleImpact) =>
  added.rosters + worse.rosters + cleared.rosters;

function count(among: SomeRosters, { key, name }: RosterToCheck, message: string): void {
  among.rosters += 1;
  if (among.items.length < ROSTERS_LISTED) among.items.push({ key, name, message });
}

/** Among some rosters. It has every rule, in no order. */
export type LegalityCounts = Omit<Legality, 'affectedRules'>;

function together<Name extends string>(
  all: readonly Record<Name, SomeRosters>[],
  name: Name,
): SomeRosters {
  return {
    rosters: all.reduce((sum, each) => sum + each[name].rosters, 0),
    items: all.flatMap((each) => each[name].items).slice(0, ROSTERS_LISTED),
  };
}

/** Adds up the counts among different rosters. */
export function legalityOf(parts: readonly LegalityCounts[]): Legality {
  const byRule = groupBy(
    parts.flatMap(({ rules }) => rules),
    ruleOf,
  );
  const rules = [...byRule.values()].map((same) => ({
    ...(same[0] as RuleImpact),
    added: together(same, 'added'),
    worse: together(same, 'worse'),
    cleared: together(same, 'cleared'),
  }));
  rules.sort(
    (one, other) => Number(other.isBreach) - Number(one.isBreach) || widthOf(other) - widthOf(one),
  );
  return {
    illegal: together(parts, 'illegal'),
    legal: together(parts, 'legal'),
    affectedRules: rules.length,
    rules: rules.slice(0, RULES_LISTED),
  };
}

/** Compares the notes of rosters on both sides of some changes, and keeps the count. */
export class LegalityTally {
  readonly #rules = new Map<string, RuleImpact>();
  readonly #illegal = nobody();
  readonly #legal = nobody();

  constructor(
    readonly changes: ChangeSet,
    readonly allChecks: readonly RosterCheck[],
  ) {}

  async addStored(reader: Reader, reached: NotesReached, onBatch: (size: number) => void) {
    const pace = pacer(STALL_MS);
    for await (const rosters of batchesToCheck(reader, [...reached.keys()])) {
      for (const roster of rosters) {
        this.add(roster, roster, reached.get(roster.id));
        await pace();
      }
      onBatch(rosters.length);
    }
  }

  /** Any check that is not among `checks` must find the same on both sides. */
  add(was: RosterToCheck, roster: RosterToCheck, checks = this.allChecks): void {
    const before = checkRoster(checks, this.changes.before, was);
    const after = checkRoster(checks, this.changes.after, roster);
    this.#countByRule(roster, before, after);

    if (isLegal(before) === isLegal(after)) return;
    const others = this.allChecks.filter((check) => !checks.includes(check));
    if (!isLegal(checkRoster(others, this.changes.after, roster))) return;
    const { title, message } = [...before, ...after].find(({ isBreach }) => isBreach) as Note;
    count(isLegal(after) ? this.#legal : this.#illegal, roster, `${title}: ${message}`);
  }

  get counts(): LegalityCounts {
    return { illegal: this.#illegal, legal: this.#legal, rules: [...this.#rules.values()] };
  }

  #countByRule(roster: RosterToCheck, before: Note[], after: Note[]): void {
    const { addedNotes, clearedNotes } = noteChanges(before, after);
    for (const notes of groupBy(addedNotes, ruleOf).values()) {
      const fresh = notes.find((note) => !before.some(({ id }) => id === note.id));
      const note = (fresh ?? notes[0]) as Note;
      count(this.#of(note)[fresh ? 'added' : 'worse'], roster, note.message);
    }
    for (const [rule, notes] of groupBy(clearedNotes, ruleOf)) {
      const note = notes[0] as Note;
      const isStillBroken = note.isBreach && after.some((other) => ruleOf(other) === rule);
      if (!isStillBroken) count(this.#of(note).cleared, roster, note.message);
    }
  }

  #of(note: Note): RuleImpact {
    const { check, rule, title, isBreach } = note;
    const known = this.#rules.get(ruleOf(note)) ?? {
      ...{ check, rule, title, isBreach },
      ...{ added: nobody(), worse: nobody(), cleared: nobody() },
    };
    this.#rules.set(ruleOf(note), known);
    return known;
  }
}
