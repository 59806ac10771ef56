import { hasRole, NotFound, type Actor } from '../../server/index.js';
import type { AnyMachine } from './machine.js';

export function viewableBy(actor: Actor, machines: readonly AnyMachine[]): AnyMachine[] {
  return machines.filter(({ viewers }) => hasRole(actor, viewers));
}

/** `Bounty.payment`, and also `Bounty` if it is on `status` or is the model's only machine. */
export function namesOf(machine: AnyMachine, machines: readonly AnyMachine[]): string[] {
  const { name, model, field } = machine;
  const isAlone = machines.every((other) => other === machine || other.model !== model);
  return [...new Set([name, `${model.name}.${field}`, isAlone ? model.name : name])];
}

/** Finds a machine by any of its names, in any letter case. */
export function machineNamed(machines: readonly AnyMachine[], wanted: string): AnyMachine {
  const found = machines.find((machine) =>
    namesOf(machine, machines).some((name) => name.toLowerCase() === wanted.toLowerCase()),
  );
  if (found) return found;
  const names = machines.map(({ name }) => name).join(', ');
  throw new NotFound(`"${wanted}" has no state machine. These do: ${names}.`);
}
