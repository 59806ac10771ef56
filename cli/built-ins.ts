import type { BuiltInPlugins } from './assemble.js';

function pick<Whole, Name extends keyof Whole>(whole: Whole, ...names: Name[]) {
  return Object.fromEntries(names.map((name) => [name, whole[name]])) as Pick<Whole, Name>;
}

/** What a user's plugin is given of the built-in ones. All of it is public for good. */
export function builtInsOf({ stateMachine, content, rosters, facts, operations }: BuiltInPlugins) {
  return {
    stateMachine: pick(stateMachine, 'attach'),
    content: pick(content, 'rulebook', 'write', 'beforeChange', 'afterChange'),
    rosters: {
      afterRosterTransition: rosters.machines.roster.afterTransition,
      afterFighterTransition: rosters.machines.fighter.afterTransition,
    },
    facts: pick(facts, 'Roster', 'Fighter', 'Assignment', 'verify'),
    operations: pick(operations, 'run', 'preview', 'createRoster', 'cloneRoster', 'quote'),
  };
}

export type BuiltIns = ReturnType<typeof builtInsOf>;
