import { groupBy } from '../../server/collections.js';
import { InvalidInput } from '../../server/index.js';

type Values = Record<string, unknown>;

const MAX_DEPTH = 32;

/** `details.colours.0` belongs to the property `details`. */
export const rootOf = (path: string) => path.split('.', 1)[0] ?? path;

/**
 * Undoes AdminJS's flattening. Its own `unflatten` takes any number for a position in a list, so
 * that `{"2024": …}` comes back as a list of 2,025, and a request could ask for one of billions.
 */
export function nested(flattened: Values): Values {
  const entries = Object.entries(flattened).map(([path, value]) => {
    const steps = path.split('.');
    if (steps.length > MAX_DEPTH) throw InvalidInput.at(rootOf(path), 'This is nested too deeply.');
    return { steps, value };
  });
  return Object.fromEntries(membersOf(entries));
}

interface Entry {
  steps: string[];
  value: unknown;
}

function membersOf(entries: Entry[]): [string, unknown][] {
  return [...groupBy(entries, ({ steps }) => steps[0] ?? '')].map(([name, group]) => [
    name,
    valueOf(group.map(({ steps, value }) => ({ steps: steps.slice(1), value }))),
  ]);
}

function valueOf(entries: Entry[]): unknown {
  const deeper = entries.filter(({ steps }) => steps.length > 0);
  if (deeper.length === 0) return entries[0]?.value;
  const members = Object.fromEntries(membersOf(deeper));
  const isList = Object.keys(members).every((name, position) => name === String(position));
  return isList ? Object.values(members) : members;
}
