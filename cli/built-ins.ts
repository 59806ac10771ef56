import { Hook, type Listener, type Work } from '../server/index.js';
import type { BuiltInPlugins } from './assemble.js';

function pick<Whole, Name extends keyof Whole>(whole: Whole, ...names: Name[]) {
  return Object.fromEntries(names.map((name) => [name, whole[name]])) as Pick<Whole, Name>;
}

/** A hook that a plugin can listen to, but not run. */
function listenable<Event extends { work: Work }>(hook: Hook<Event>) {
  return {
    /** Listens inside the transaction. Throwing undoes all of it. */
    on: (listener: Listener<Event>) => hook.on(listener),
    /** Listens once it has committed, so never to a dry run. A failure is only logged. */
    onCommit: (listener: Listener<Omit<Event, 'work'>>) =>
      hook.on(({ work, ...event }) => work.afterCommit(() => listener(event))),
  };
}

/** A content hook whose listeners run while no operation does, as they may read or write anything. */
class HookWithoutOperations<Event extends { work: Work }> extends Hook<Event> {
  constructor(
    private readonly hook: Hook<Event>,
    private readonly content: BuiltInPlugins['content'],
  ) {
    super();
  }

  override on(listener: Listener<Event>) {
    return this.hook.on(async (event) => {
      await this.content.stopOperations(event.work);
      await listener(event);
    });
  }

  override run(event: Event) {
    return this.hook.run(event);
  }
}

/** What a user's plugin is given of the built-in ones. All of it is public for good. */
export function builtInsOf({
  events,
  stateMachine,
  content,
  rosters,
  facts,
  operations,
  releases,
}: BuiltInPlugins) {
  const withoutOperations = <Event extends { work: Work }>(hook: Hook<Event>): Hook<Event> =>
    new HookWithoutOperations(hook, content);
  return {
    events: pick(events, 'record', 'subscribe', 'find', 'types'),
    stateMachine: pick(stateMachine, 'attach'),
    content: {
      ...pick(content, 'rulebook', 'write', 'rulebookFor', 'save'),
      beforeChange: withoutOperations(content.beforeChange),
      afterChange: withoutOperations(content.afterChange),
    },
    rosters: {
      afterRosterTransition: rosters.machines.roster.afterTransition,
      afterFighterTransition: rosters.machines.fighter.afterTransition,
      beforeDeletion: listenable(rosters.beforeDeletion),
    },
    facts: {
      ...pick(facts, 'Roster', 'Fighter', 'Assignment', 'verify'),
      afterRepricing: listenable(facts.repricer.afterRepricing),
    },
    operations: {
      ...pick(operations, 'run', 'preview', 'createRoster', 'cloneRoster', 'quote'),
      afterOperation: listenable(operations.afterOperation),
    },
    releases: {
      ...pick(releases, 'playerNotes'),
      afterTransition: listenable(releases.afterTransition),
    },
  };
}

export type BuiltIns = ReturnType<typeof builtInsOf>;
