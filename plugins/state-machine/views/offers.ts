import { Utils } from 'sequelize';
import type { Model } from 'sequelize';
import { counted, Refusal, type Actor, type Problem, type Work } from '../../../server/index.js';
import type { Metadata } from '../definition.js';
import { idOf } from '../fresh-copy.js';
import type { Transition } from '../graph.js';
import type { AnyMachine, Effect } from '../machine.js';
import type { OpenTransition } from '../states.js';
import { choiceOf } from './entries.js';
import { fieldsOf } from './fields.js';
import { findRecords, recordIdOf, recordNamer } from './records.js';
import type { MovedView, OffersView, StuckRecord } from './types.js';

const targetOf = ({ name, to }: Transition) => name ?? to;

async function nameFinder(machine: AnyMachine, rows: Model[]) {
  const subjectOf = await recordNamer(machine, rows.map(idOf));
  return (row: Model) => subjectOf(idOf(row)).name;
}

/** What the actor could do to all of these records at once, and what stands in the way. */
export async function offersFor(
  machine: AnyMachine,
  ids: string[],
  actor: Actor,
): Promise<OffersView> {
  const rows = await findRecords(machine, ids);
  const nameOf = await nameFinder(machine, rows);
  const judged: { row: Model; offers: OpenTransition[] }[] = [];
  for (const row of rows) judged.push({ row, offers: await machine.statesOf(row).offers(actor) });

  const stuckAt = (target: string): StuckRecord[] =>
    judged.flatMap(({ row, offers }) => {
      const offer = offers.find(({ transition }) => targetOf(transition) === target);
      const reasons = offer?.reasons ?? [
        machine.statesOf(row).canTransitionTo(target)
          ? 'It is not open to you.'
          : `It is “${machine.statesOf(row).display}”.`,
      ];
      return reasons.length > 0 ? { id: recordIdOf(machine, row), name: nameOf(row), reasons } : [];
    });

  const transitions = judged.flatMap(({ offers }) => offers.map(({ transition }) => transition));
  const byTarget = new Map(transitions.map((transition) => [targetOf(transition), transition]));
  return {
    records: rows.map((row) => ({ id: recordIdOf(machine, row), from: machine.stateOf(row) })),
    title: rows.length === 1 ? nameOf(rows[0]) : several(machine, rows.length),
    hasEffects: machine.options.effect !== undefined,
    offers: [...byTarget].map(([target, transition]) => ({
      target,
      label: transition.label,
      description: transition.description,
      to: choiceOf(machine.graph, transition.to),
      public: transition.public,
      fields: fieldsOf(transition),
      stuck: stuckAt(target),
    })),
  };
}

/**
 * Checks every record before it moves any, and the caller's unit of work makes it all or nothing.
 * A refusal names every record that is stuck, so that the caller can leave those out.
 */
export async function moveAll(
  work: Work,
  machine: AnyMachine,
  { records, to, metadata }: Pick<OffersView, 'records'> & { to: string; metadata?: Metadata },
): Promise<MovedView | undefined> {
  const seenIn = new Map(records.map(({ id, from }) => [id, from]));
  const rows = await findRecords(machine, [...seenIn.keys()]);
  const refused = new Map<Model, Refusal>();
  for (const row of rows) {
    const refusal =
      machine.raceLost(row, seenIn.get(recordIdOf(machine, row))) ??
      (await machine.statesOf(row).dryRun(to, { metadata }));
    if (!refusal) continue;
    // A fault in what was typed is the same for every record, and belongs at its field.
    if (rows.length === 1 || refusal.problems.some(isInMetadata)) throw refusal;
    refused.set(row, refusal);
  }
  if (refused.size > 0) throw await refusalOfAll(machine, refused);

  const effects: Effect[] = [];
  for (const row of rows) {
    try {
      // Some refusals come only from trying. Each try is a savepoint, so the rest can follow.
      const entry = await machine.statesOf(row).transitionTo(to, { metadata });
      const effect = await machine.options.effect?.read(work, row, entry);
      if (effect) effects.push(effect);
    } catch (error) {
      if (rows.length === 1 || !(error instanceof Refusal) || error.status >= 500) throw error;
      refused.set(row, error);
    }
  }
  if (refused.size > 0) throw await refusalOfAll(machine, refused);
  return machine.options.effect && { effects };
}

async function refusalOfAll(machine: AnyMachine, refused: ReadonlyMap<Model, Refusal>) {
  const nameOf = await nameFinder(machine, [...refused.keys()]);
  const stuck = [...refused].map(([row, refusal]): StuckRecord => ({
    id: recordIdOf(machine, row),
    name: nameOf(row),
    reasons: (refusal.problems.length > 0 ? refusal.problems : [refusal]).map(
      ({ message }) => message,
    ),
  }));
  const problems = stuck.flatMap(({ name, reasons }) =>
    reasons.map((reason) => ({ path: '', message: `${name}: ${reason}` })),
  );
  const summary = `${counted(stuck.length, 'record')} cannot make this move, so none has moved.`;
  return new Refusal(409, summary, problems, { stuck });
}

const isInMetadata = ({ path }: Problem) => path.startsWith('metadata');

/** "3 fighters". A word with no plural, such as "equipment", is counted in rows. */
function several({ label }: AnyMachine, count: number): string {
  const plural = Utils.pluralize(label);
  return plural === label ? counted(count, 'row') : counted(count, label, plural);
}
