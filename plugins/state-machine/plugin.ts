import type { Model, ModelStatic } from 'sequelize';
import type { Kernel, Plugin } from '../../server/index.js';
import { checkModel } from './check-model.js';
import { runInitialHandlers } from './creation.js';
import type { MachineDefinition } from './definition.js';
import { StateGraph } from './graph.js';
import { machineNamed } from './lookup.js';
import { Machine, type AnyMachine, type MachineOptions } from './machine.js';
import { accessorOf, DEFAULT_FIELD, machineNameOf } from './names.js';
import { RowStates } from './row-states.js';
import type { Stateful, StatefulOn } from './states.js';
import { viewRoutes } from './views/routes.js';

/** Gives any model fields that hold a state, guarded transitions, and a history of them. */
export function stateMachinePlugin({ database }: Kernel) {
  const machines: AnyMachine[] = [];
  const models: ModelStatic<Model>[] = [];

  /**
   * Adds the field, `instance.states`, `Model.states` and a scope for each group. The machine's
   * `model` is the same model, typed with what was added.
   */
  function attach<
    Instance extends Model,
    State extends string,
    Fields,
    Group extends string = never,
  >(
    model: ModelStatic<Instance>,
    definition: MachineDefinition<State, Fields, Group, NoInfer<Instance>>,
    options?: MachineOptions<NoInfer<Instance>, NoInfer<State>, 'status'>,
  ): Machine<Stateful<Instance, State, keyof Fields & string, Group>, State>;
  function attach<
    Instance extends Model,
    State extends string,
    Fields,
    Field extends string,
    Group extends string = never,
  >(
    model: ModelStatic<Instance>,
    definition: MachineDefinition<State, Fields, Group, NoInfer<Instance>>,
    options: MachineOptions<NoInfer<Instance>, NoInfer<State>, Field>,
  ): Machine<StatefulOn<Field, Instance, State, keyof Fields & string, Group>, State>;
  function attach(
    model: ModelStatic<Model>,
    definition: MachineDefinition,
    options: MachineOptions = {},
  ): unknown {
    const { field = DEFAULT_FIELD } = options;
    const graph = new StateGraph(machineNameOf(model.name, field), definition);
    checkModel(model, field, graph.groups.keys());
    const machine = new Machine<Model>(database, model, graph, options);
    Object.assign(model, { [accessorOf(field)]: graph });
    Object.defineProperty(model.prototype, accessorOf(field), {
      get(this: Model) {
        return new RowStates(machine, this);
      },
    });
    for (const [group, states] of graph.groups) {
      machine.model.addScope(group, { where: { [field]: states } });
    }
    runInitialHandlers(machine);

    machines.push(machine);
    if (machine.historyModel) models.push(machine.historyModel);
    return machine;
  }

  const plugin = {
    name: 'state-machine',
    models,
    routes: viewRoutes(database, machines),
    admin: () => import('./admin/index.js').then((part) => part.stateMachineAdmin(machines)),
  } satisfies Plugin;
  return {
    ...plugin,
    attach,
    machineOf: (name: string) => machineNamed(machines, name),
    machinesOn: ({ name }: { name: string }) => machines.filter(({ model }) => model.name === name),
  };
}

export type StateMachines = ReturnType<typeof stateMachinePlugin>;
