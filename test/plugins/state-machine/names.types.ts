// Compiled by types.test.js, never run. Each `@ts-expect-error` fails if its line compiles.
import type { Model, ModelStatic } from 'sequelize';
import { z } from 'zod';
import { defineMachine, transitionRoutes } from '../../../plugins/state-machine/index.js';
import type { StateMachines, Step } from '../../../plugins/state-machine/index.js';

type Parcel = Model & { weight: number };
declare const Parcel: ModelStatic<Parcel>;
declare const machines: StateMachines;

const states = { packed: 'Packed', sent: { label: 'Sent' } };

const named = defineMachine({
  states,
  initial: 'packed',
  transitions: {
    send: {
      from: ['packed'],
      to: 'sent',
      validate: ({ instance }: Step<Parcel>) => [instance.weight > 30 && 'Too heavy.'],
    },
    recall: {
      from: 'sent',
      to: 'packed',
      fields: z.object({ fee: z.int() }),
      handler: ({ metadata }) => metadata.fee.toFixed(),
    },
  },
  groups: { gone: { except: ['packed'] } },
});

const machine = machines.attach(Parcel, named);
transitionRoutes(machine, { path: '/parcels/:id', find: ({ id }) => Parcel.findByPk(id) });
machine.around(({ instance, to }) => Promise.resolve(to === 'sent' && instance.weight));
const parcel = machine.model.build();
await parcel.states.transitionTo('sent');
await parcel.states.transitionTo('send');
parcel.states.isIn('gone');
// @ts-expect-error -- neither a state nor a transition
await parcel.states.transitionTo('snet');
// @ts-expect-error -- not a group
parcel.states.isIn('goen');

const plain = defineMachine({ states, initial: 'packed', transitions: { packed: ['sent'] } });
machines.attach(Parcel, plain, { save: (_work, row, to) => Promise.resolve(to + row.weight) });
machines.attach(Parcel, {
  states,
  initial: 'packed',
  transitions: { send: { from: 'packed', to: 'sent', handler: (step) => step.instance.weight } },
});

// @ts-expect-error -- the initial state
defineMachine({ states, initial: 'pakced', transitions: { packed: ['sent'] } });
// @ts-expect-error -- a source in a plain map
defineMachine({ states, initial: 'packed', transitions: { pakced: ['sent'] } });
// @ts-expect-error -- a target in a plain map
defineMachine({ states, initial: 'packed', transitions: { packed: ['snet'] } });
// @ts-expect-error -- a source
defineMachine({ states, initial: 'packed', transitions: { go: { from: 'pakced', to: 'sent' } } });
// @ts-expect-error -- a target
defineMachine({ states, initial: 'packed', transitions: { go: { from: 'packed', to: 'snet' } } });
// @ts-expect-error -- a member of a group
defineMachine({ states, initial: 'packed', transitions: {}, groups: { g: { states: ['snet'] } } });
