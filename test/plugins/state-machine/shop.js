import { DataTypes } from 'sequelize';
import { z } from 'zod';
import {
  addStateMachine,
  defineMachine,
  transitionRoutes,
} from '../../../plugins/state-machine/index.js';
import { startApp } from '../../support/app.js';

const orderStates = defineMachine({
  states: {
    pending: 'Pending',
    confirmed: 'Confirmed',
    shipped: 'Shipped',
    delivered: 'Delivered',
    cancelled: 'Cancelled',
  },
  initial: 'pending',
  transitions: {
    pending: ['confirmed', 'cancelled'],
    confirmed: ['shipped', 'cancelled'],
    shipped: ['delivered'],
  },
});

/** `listeners` is where a test puts what it wants a handler to do. */
const purchaseStates = (listeners) =>
  defineMachine({
    states: {
      initiated: { label: 'Purchase initiated', handler: (step) => listeners.initiated?.(step) },
      paid: { label: 'Purchase paid', handler: (step) => listeners.paid?.(step) },
      shipped: 'Purchase shipped',
      refunded: 'Purchase refunded',
    },
    initial: 'initiated',
    transitions: {
      markPaid: {
        from: 'initiated',
        to: 'paid',
        description: 'Mark this purchase as paid',
        public: true,
        handler: (step) => listeners.markPaid?.(step),
      },
      ship: {
        from: 'paid',
        to: 'shipped',
        hasPermission: ({ actor }) => actor.role !== 'client',
        validate: ({ instance }) => [
          !instance.address && 'It has no address.',
          instance.weight > 30 && { path: 'weight', message: 'It is too heavy.' },
        ],
      },
      refund: {
        from: ['paid', 'shipped'],
        to: 'refunded',
        fields: z.strictObject({ amount: z.int().positive().meta({ title: 'Amount' }) }),
      },
    },
    groups: { settled: { states: ['paid', 'shipped'] }, begun: { except: ['initiated'] } },
  });

const migration = {
  name: 'tables',
  async up(work) {
    await work.rows(`
      CREATE TABLE orders (id uuid PRIMARY KEY, name text, tracking text);
      CREATE TABLE purchases (id serial PRIMARY KEY, address text, weight integer);
      CREATE TABLE lamps (key text PRIMARY KEY)`);
    const schemaOf = ({ states, initial }) => ({ states: Object.keys(states), initial });
    await addStateMachine(work, 'orders', schemaOf(orderStates));
    await addStateMachine(work, 'purchases', schemaOf(purchaseStates()));
    await addStateMachine(work, 'lamps', { states: ['off', 'on'], initial: 'off', history: false });
  },
};

/** A user's plugin with three machines: a plain map, named transitions, and one with no history. */
export async function startShop(options) {
  const listeners = {};
  const shop = { listeners };

  function shopPlugin({ database: { sequelize } }, { stateMachine }) {
    const Order = sequelize.define('Order', {
      id: { type: DataTypes.UUID, primaryKey: true, defaultValue: DataTypes.UUIDV4 },
      name: DataTypes.TEXT,
      tracking: DataTypes.TEXT,
    });
    const Purchase = sequelize.define('Purchase', {
      address: DataTypes.TEXT,
      weight: DataTypes.INTEGER,
    });
    const Lamp = sequelize.define('Lamp', { key: { type: DataTypes.TEXT, primaryKey: true } });

    const orders = stateMachine.attach(Order, orderStates, { roles: ['moderator'] });
    const purchases = stateMachine.attach(Purchase, purchaseStates(listeners), {
      roles: ['moderator', 'client'],
      viewers: ['support'],
    });
    const lamps = stateMachine.attach(
      Lamp,
      { states: { off: 'Off', on: 'On' }, initial: 'off', transitions: { off: ['on'] } },
      {
        history: false,
        movable: ({ key }) => key !== 'painted',
        save: (work, { key }, to) =>
          work.rows('UPDATE lamps SET status = $2 WHERE key = $1', [
            key,
            key === 'fused' ? 'off' : to,
          ]),
      },
    );
    Object.assign(shop, { Order, Purchase, Lamp, orders, purchases, lamps });

    return {
      name: 'shop',
      models: [Order, Purchase, Lamp],
      migrations: [migration],
      hooks: [
        purchases.around((move, proceed) => (listeners.around ?? proceed)(move, proceed)),
        purchases.afterTransition.on((move) => listeners.after?.(move)),
      ],
      routes: transitionRoutes(purchases, {
        path: '/purchases/:id/transitions',
        find: ({ id }) => Purchase.findByPk(Number(id) || 0),
      }),
    };
  }

  const app = await startApp({ ...options, plugins: [shopPlugin] });
  return {
    ...shop,
    app,
    as: (role) => ({ actor: app.actor(role) }),
    newPurchase: (values) => app.work(() => shop.Purchase.create(values)),
    stopListening: () => Object.keys(listeners).forEach((name) => delete listeners[name]),
  };
}
