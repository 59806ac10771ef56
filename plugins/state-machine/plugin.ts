import type { Model, ModelStatic } from 'sequelize';
import { SetupError, type Kernel, type Plugin } from '../../server/index.js';
import { greetNewRows } from './creation.js';
import type { MachineDefinition } from './definition.js';
import { StateGraph } from './graph.js';
import { Machine, machineNamed, type MachineOptions, type Stateful } from './machine.js';
import { States } from './states.js';
import { viewRoutes } from './views/routes.js';

/** Gives any model a status, guarded transitions, and a history of them. */
export function stateMachinePlugin({ database }: Kernel) {
  const machines: Machine[] = [];
  const models: ModelStatic<Model>[] = [];

  /** Adds `status`, `instance.states`, `Model.states` and a scope for each group. */
  function attach<
    Instance extends Model,
    State extends string,
    Fields,
    Group extends string = never,
  >(
    model: ModelStatic<Instance>,
    definition: MachineDefinition<State, Fields, Group, NoInfer<Instance>>,
    options: MachineOptions<NoInfer<Instance>, NoInfer<State>> = {},
  ) {
    if ('status' in model.getAttributes() || model.primaryKeyAttributes.length !== 1) {
      throw new SetupError(
        `To take a state machine, ${model.name} needs one primary key and no "status" of its own.`,
      );
    }
    const graph = new StateGraph(model.name, definition as unknown as MachineDefinition);
    const stateful = Object.assign(model as ModelStatic<Model>, { states: graph });
    const machine = new Machine<Stateful>(
      database,
      stateful as unknown as ModelStatic<Stateful>,
      graph,
      options as MachineOptions,
    );
    Object.defineProperty(model.prototype, 'states', {
      get(this: Stateful) {
        return new States(machine, this);
      },
    });
    for (const [group, status] of graph.groups) stateful.addScope(group, { where: { status } });
    greetNewRows(machine);

    machines.push(machine);
    if (machine.historyModel) models.push(machine.historyModel);
    return machine as unknown as Machine<
      Stateful<Instance, State, keyof Fields & string, Group>,
      State
    >;
  }

  const plugin = {
    name: 'state-machine',
    models,
    routes: viewRoutes(database, machines),
    admin: () => import('./admin/index.js').then((part) => part.stateMachineAdmin(machines)),
  } satisfies Plugin;
  return { ...plugin, attach, machineOf: (model: string) => machineNamed(machines, model) };
}

export type StateMachines = ReturnType<typeof stateMachinePlugin>;
