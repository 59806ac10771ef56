import {
  InvalidStateTransition,
  StatusWriteRefused,
  TransitionBlocked,
  TransitionForbidden,
  TransitionRaceLost,
} from '../../../plugins/state-machine/index.js';
import { Forbidden, NotFound } from '../../../server/index.js';
import { barrier, until } from '../../support/until.js';
import { startShop } from './shop.js';

let shop, app, Order, Purchase, Lamp, listeners, as;
beforeAll(async () => {
  shop = await startShop();
  ({ app, Order, Purchase, Lamp, listeners, as } = shop);
});
afterEach(() => shop.stopListening());
afterAll(() => app.close());

const movesOf = async (instance, query) =>
  (await instance.states.history(query)).map((entry) => `${entry.fromStatus}>${entry.toStatus}`);
const stored = (instance) => instance.constructor.findOne({ where: instance.where() });
const failure = (promise) => promise.then(() => undefined).catch((error) => error);

async function paidPurchase(values) {
  const purchase = await shop.newPurchase(values);
  await purchase.states.transitionTo('paid', as('moderator'));
  return purchase;
}

describe('an order, whose transitions are a plain map', () => {
  test('starts in the initial state and knows where it can go', async () => {
    const { states } = await Order.create();
    expect([states.current, states.display, states.isTerminal]).toEqual([
      'pending',
      'Pending',
      false,
    ]);
    expect(states.getValidTransitions()).toEqual(['confirmed', 'cancelled']);
    expect(states.canTransitionTo('confirmed')).toBe(true);
    expect(states.canTransitionTo('shipped')).toBe(false);
    expect(await states.history()).toEqual([]);
  });

  test('records who moved it, when, and with what metadata', async () => {
    const order = await Order.create();
    const metadata = { note: 'By phone', reference: { 'a.b': [1] } };
    const entry = await order.states.transitionTo('confirmed', { ...as('moderator'), metadata });
    expect(entry).toMatchObject({
      id: expect.stringMatching(/^[\da-f-]{36}$/),
      instanceId: order.id,
      fromStatus: 'pending',
      toStatus: 'confirmed',
      actorName: 'moderator',
      metadata,
    });
    // A wrong time zone or unit would put it outside this process's life.
    expect(+entry.transitionedAt).toBeGreaterThan(performance.timeOrigin);
    expect(+entry.transitionedAt).toBeLessThan(Date.now() + 60_000);
    expect(await order.states.history()).toEqual([entry]);
    expect([order.status, (await stored(order)).status]).toEqual(['confirmed', 'confirmed']);
    expect(order.changed()).toBe(false);
  });

  test('lists several transitions of one transaction newest first', async () => {
    const order = await Order.create();
    await app.work(async () => {
      for (const to of ['confirmed', 'shipped', 'delivered']) await order.states.transitionTo(to);
    });
    expect(await movesOf(order)).toEqual([
      'shipped>delivered',
      'confirmed>shipped',
      'pending>confirmed',
    ]);
    expect(order.states.isTerminal).toBe(true);
  });

  test('refuses an illegal move, and says what is allowed', async () => {
    const error = await failure((await Order.create()).states.transitionTo('shipped', as('admin')));
    expect(error).toBeInstanceOf(InvalidStateTransition);
    expect(error).toMatchObject({
      message:
        'This order is Pending, so it cannot become Shipped. It can become Confirmed or Cancelled.',
      fromStatus: 'pending',
      toStatus: 'shipped',
      allowed: ['confirmed', 'cancelled'],
    });
  });

  test('moves only for an actor whose role was given the machine', async () => {
    const { states } = await Order.create();
    await expect(states.transitionTo('confirmed')).rejects.toThrow('needs an actor');
    await expect(states.transitionTo('confirmed', as('support'))).rejects.toThrow(
      TransitionForbidden,
    );
    expect(await states.possibleTransitions(app.actor('support'))).toEqual([]);
  });

  test('saves its other changes along with the status', async () => {
    const order = (await Order.create()).set({ tracking: 'T1' });
    await order.states.transitionTo('confirmed', as('admin'));
    expect(await stored(order)).toMatchObject({ status: 'confirmed', tracking: 'T1' });
    expect(order.changed()).toBe(false);
  });

  test('with save: false leaves them to the caller, and still agrees with its history', async () => {
    const order = (await Order.create()).set({ tracking: 'T2' });
    const unsaved = () => order.states.transitionTo('confirmed', { ...as('admin'), save: false });
    await expect(unsaved()).rejects.toThrow('only inside a unit of work');
    await app.work(unsaved);
    expect(await stored(order)).toMatchObject({ status: 'confirmed', tracking: null });
    expect(await movesOf(order)).toEqual(['pending>confirmed']);
    await order.save();
    expect((await stored(order)).tracking).toBe('T2');
  });

  test('loses status and history together when the surrounding work fails', async () => {
    const order = await Order.create();
    const work = app.work(async () => {
      await order.states.transitionTo('confirmed', { save: false });
      throw new Error('Out of stock');
    });
    await expect(work).rejects.toThrow('Out of stock');
    expect([(await stored(order)).status, await movesOf(order)]).toEqual(['pending', []]);
  });
});

describe('a purchase, whose transitions are named', () => {
  test('runs hooks and handlers in order, by name or by state', async () => {
    for (const target of ['markPaid', 'paid']) {
      const seen = [];
      const note = (place) => (step) => void seen.push(`${place} ${step.instance.status}`);
      Object.assign(listeners, {
        markPaid: note('handler'),
        paid: note('arrival'),
        after: note('after'),
        async around({ name, to }, proceed) {
          seen.push(`before ${name} ${to}`);
          await proceed();
          seen.push('done');
        },
      });
      const purchase = await shop.newPurchase();
      const entry = await purchase.states.transitionTo(target, as('client'));
      expect(seen).toEqual([
        'before markPaid paid',
        'handler initiated',
        'arrival paid',
        'after paid',
        'done',
      ]);
      expect([entry.name, purchase.states.display]).toEqual(['markPaid', 'Purchase paid']);
    }
  });

  test('keeps what its handlers set', async () => {
    listeners.markPaid = ({ instance }) => instance.set({ weight: 3 });
    listeners.paid = ({ instance }) => instance.set({ address: 'Dock 4' });
    const purchase = await paidPurchase();
    const expected = { weight: 3, address: 'Dock 4' };
    expect([purchase, await stored(purchase)]).toMatchObject([expected, expected]);
  });

  test('can be moved on by its arrival handler', async () => {
    listeners.paid = ({ instance }) => instance.states.transitionTo('ship');
    const purchase = await paidPurchase({ address: 'Dock 4' });
    expect(purchase.status).toBe('shipped');
    expect(await movesOf(purchase)).toEqual(['paid>shipped', 'initiated>paid']);
  });

  test.each(['markPaid', 'paid', 'after'])(
    'is untouched when %s throws, even if the caller carries on',
    async (place) => {
      const purchase = await shop.newPurchase();
      listeners[place] = async () => {
        await Order.create({ name: 'side effect' });
        throw new Error('Declined');
      };
      const error = await app.work(() => failure(purchase.states.transitionTo('paid')));
      expect(error.message).toBe('Declined');
      expect([purchase.status, (await stored(purchase)).status]).toEqual([
        'initiated',
        'initiated',
      ]);
      expect(await movesOf(purchase)).toEqual([]);
      expect(await Order.count({ where: { name: 'side effect' } })).toBe(0);
    },
  );

  test('tells a missing permission from failed validation, which reports every error', async () => {
    const { states } = await paidPurchase({ weight: 40 });
    await expect(states.transitionTo('ship', as('client'))).rejects.toThrow(TransitionForbidden);
    const error = await failure(states.transitionTo('ship', as('moderator')));
    expect(error).toBeInstanceOf(TransitionBlocked);
    expect(error.problems).toEqual([
      { path: '', message: 'It has no address.' },
      { path: 'weight', message: 'It is too heavy.' },
    ]);
  });

  test('is validated as it is stored, not as it was loaded', async () => {
    const purchase = await paidPurchase({ address: 'Dock 4' });
    await Purchase.update({ address: null }, { where: purchase.where() });
    await expect(purchase.states.transitionTo('ship', as('admin'))).rejects.toThrow('no address');
    await Purchase.destroy({ where: purchase.where() });
    await expect(purchase.states.transitionTo('ship', as('admin'))).rejects.toThrow(NotFound);
  });

  test('offers each actor their own transitions, with the reasons for those blocked', async () => {
    const { states } = await paidPurchase();
    const offered = async (role) =>
      (await states.offers(app.actor(role))).map((offer) => [offer.transition.name, offer.reasons]);
    expect(await offered('client')).toEqual([['refund', []]]);
    expect(await offered('moderator')).toEqual([
      ['ship', ['It has no address.']],
      ['refund', []],
    ]);
    expect(await states.possibleTransitions(app.actor())).toMatchObject([{ name: 'refund' }]);
  });

  test('gives the verdict of a dry run without moving or running a handler', async () => {
    const purchase = await shop.newPurchase();
    listeners.markPaid = listeners.around = () => Promise.reject(new Error('A handler ran'));
    expect(await purchase.states.dryRun('paid', as('client'))).toBeUndefined();
    expect(await purchase.states.dryRun('ship', as('client'))).toBeInstanceOf(
      InvalidStateTransition,
    );
    expect([(await stored(purchase)).status, await movesOf(purchase)]).toEqual(['initiated', []]);
  });

  test('keeps private transitions out of its public history', async () => {
    const purchase = await paidPurchase({ address: 'Dock 4' });
    await purchase.states.transitionTo('ship', as('moderator'));
    expect(await movesOf(purchase, { publicOnly: true })).toEqual(['initiated>paid']);
  });

  test('belongs to inclusive and exclusive groups, which are also scopes', async () => {
    const rows = [await shop.newPurchase(), await paidPurchase(), await paidPurchase()];
    await rows[2].states.transitionTo('refund', { ...as('admin'), metadata: { amount: 5 } });
    expect(rows.map(({ states }) => states.isIn('settled'))).toEqual([false, true, false]);
    expect(rows.map(({ states }) => states.isIn('begun'))).toEqual([false, true, true]);
    const where = { id: rows.map(({ id }) => id) };
    expect(await Purchase.scope('settled').count({ where })).toBe(1);
    expect(await Purchase.scope('begun').count({ where })).toBe(2);
  });

  test('shows its definition on the class', () => {
    expect(Purchase.states.initial).toBe('initiated');
    expect(Purchase.states.leaving('initiated')).toMatchObject([
      { name: 'markPaid', label: 'Mark paid', description: 'Mark this purchase as paid' },
    ]);
  });
});

describe('races', () => {
  test('twenty simultaneous transitions give one winner, one entry and one handler run', async () => {
    const purchase = await shop.newPurchase();
    const copies = await Promise.all(Array.from({ length: 20 }, () => stored(purchase)));
    let runs = 0;
    listeners.markPaid = async ({ work }) => {
      runs += 1;
      // The winner holds on until others are queued behind its lock.
      await until(async () => (await work.rows('SELECT FROM pg_locks WHERE NOT granted')).length);
    };
    const errors = await Promise.all(
      copies.map(({ states }) => failure(states.transitionTo('paid', as('moderator')))),
    );
    expect(errors.filter((error) => !error)).toHaveLength(1);
    expect(errors.filter((error) => error instanceof TransitionRaceLost)).toHaveLength(19);
    expect([runs, await movesOf(purchase)]).toEqual([1, ['initiated>paid']]);
  });

  test('of two different transitions one wins, even if the other could follow it', async () => {
    const order = await Order.create();
    const rival = await stored(order);
    const [moved, finish] = [barrier(), barrier()];
    const winner = app.work(async () => {
      await order.states.transitionTo('confirmed');
      moved.open();
      await finish.opened;
    });
    await moved.opened;
    const loser = failure(rival.states.transitionTo('cancelled', as('admin')));
    finish.open();
    await winner;
    expect(await loser).toBeInstanceOf(TransitionRaceLost);
    expect((await loser).message).toContain('it is now Confirmed');
    expect(await movesOf(order)).toEqual(['pending>confirmed']);
  });

  test('a listener around a transition runs before the row is locked', async () => {
    const purchase = await shop.newPurchase();
    const isFree = () =>
      app.database.outsideWork(() =>
        Purchase.findByPk(purchase.id, { lock: true, skipLocked: true }).then(Boolean),
      );
    const free = [];
    listeners.around = async (_move, proceed) => {
      free.push(await isFree());
      await proceed();
      free.push(await isFree());
    };
    await purchase.states.transitionTo('paid', as('admin'));
    expect(free).toEqual([true, false]);
  });
});

describe('creation', () => {
  const ways = {
    create: () => Purchase.create(),
    'create, naming the state': () => Purchase.create({ status: 'initiated' }),
    'build and save': () => Purchase.build().save(),
    bulkCreate: async () => (await Purchase.bulkCreate([{}]))[0],
    findOrCreate: async () => (await Purchase.findOrCreate({ where: { address: 'New' } }))[0],
  };
  test.each(Object.keys(ways))("%s runs the initial state's handler once", async (way) => {
    listeners.initiated = ({ instance }) => instance.set({ weight: (instance.weight ?? 0) + 1 });
    const purchase = await app.work(ways[way]);
    await purchase.save();
    expect((await stored(purchase)).weight).toBe(1);
  });

  test('needs a unit of work if there is a handler, so that its failure undoes the row', async () => {
    await expect(Purchase.create()).rejects.toThrow('inside a unit of work');
    listeners.initiated = () => Promise.reject(new Error('Closed'));
    await expect(shop.newPurchase({ address: 'Lost' })).rejects.toThrow('Closed');
    expect(await Purchase.count({ where: { address: 'Lost' } })).toBe(0);
  });
});

describe('other ways of setting the status', () => {
  const status = 'shipped';
  const ways = {
    save: (order) => order.set({ status }).save(),
    update: (order) => order.update({ status }),
    'update without hooks': (order) => order.update({ status }, { hooks: false, validate: false }),
    'bulk update': ({ id }) => Order.update({ status }, { where: { id }, hooks: false }),
    'bulk update of a scope': ({ id }) => Order.unscoped().update({ status }, { where: { id } }),
    create: () => Order.create({ status }),
    'bulk create': () => Order.bulkCreate([{}, { status }]),
    'bulk create over duplicates': ({ id }) =>
      Order.bulkCreate([{ id }], { updateOnDuplicate: ['status'] }),
    upsert: ({ id }) => Order.upsert({ id, status }),
    'upsert back to the start': ({ id }) => Order.upsert({ id, status: 'pending' }),
  };
  test.each(Object.keys(ways))('%s is refused', async (way) => {
    const order = await Order.create();
    await order.states.transitionTo('confirmed', as('admin'));
    await expect(ways[way](order)).rejects.toThrow(StatusWriteRefused);
    expect((await stored(order)).status).toBe('confirmed');
  });

  test('assigning a status does not open the transitions that leave it', async () => {
    const order = (await Order.create()).set({ status });
    await expect(order.states.transitionTo('delivered', as('admin'))).rejects.toThrow();
    expect((await stored(order)).status).toBe('pending');
  });

  test('writes that leave the status alone go through', async () => {
    const order = await Order.create();
    await order.states.transitionTo('confirmed', as('admin'));
    await Order.upsert({ id: order.id, name: 'Upserted' });
    await Order.update({ tracking: 'T3' }, { where: order.where() });
    expect(await stored(order)).toMatchObject({
      status: 'confirmed',
      name: 'Upserted',
      tracking: 'T3',
    });
  });

  test('an admin can force one, with a reason that is recorded', async () => {
    const purchase = await shop.newPurchase();
    const force = (role, reason) => purchase.states.force('shipped', { ...as(role), reason });
    await expect(force('moderator', 'Paper order')).rejects.toThrow(Forbidden);
    await expect(force('admin', ' ')).rejects.toThrow('Say why');
    const heard = [];
    listeners.after = ({ to }) => heard.push(to);
    await force('admin', 'Paper order');
    expect([(await stored(purchase)).status, heard]).toEqual(['shipped', ['shipped']]);
    expect(await purchase.states.history()).toMatchObject([
      { fromStatus: 'initiated', metadata: { note: 'Paper order', forced: true } },
    ]);
  });

  test('an import records any number of changes in one statement', async () => {
    const orders = await Order.bulkCreate(Array.from({ length: 300 }, () => ({})));
    const ids = orders.map(({ id }) => id);
    await app.work(async (work) => {
      await work.rows(`UPDATE orders SET status = 'delivered' WHERE id = ANY($1)`, [ids]);
      const changes = ids.map((instanceId) => ({ instanceId, from: 'pending', to: 'delivered' }));
      const before = app.database.queryCount;
      await shop.orders.record(work, changes, { note: 'Imported' });
      expect(app.database.queryCount - before).toBe(1);
    });
    expect(await orders[299].states.history()).toMatchObject([
      { toStatus: 'delivered', actorName: 'admin', metadata: { note: 'Imported' } },
    ]);
  });
});

describe('storage', () => {
  test('history cannot be rewritten, and outlives its row', async () => {
    const order = await Order.create();
    await order.states.transitionTo('confirmed', as('admin'));
    const History = app.database.sequelize.models.OrderStateTransition;
    expect(app.plugins.stateMachine.models).toContain(History);
    await expect(History.update({ name: 'x' }, { where: {} })).rejects.toThrow('append-only');
    await expect(History.destroy({ where: {} })).rejects.toThrow('append-only');
    await expect(History.truncate()).rejects.toThrow('append-only');
    await order.destroy();
    expect(await movesOf(order)).toEqual(['pending>confirmed']);
  });

  test('the column takes only known states', async () => {
    await expect(app.database.rows(`INSERT INTO lamps VALUES ('dim', 'dim')`)).rejects.toThrow(
      'lamps_status_check',
    );
  });

  test('a machine can keep no history, and store the status its own way', async () => {
    const lamp = await Lamp.create({ key: 'desk' });
    expect(await lamp.states.transitionTo('on', as('admin'))).toBeUndefined();
    expect([lamp.status, (await stored(lamp)).status]).toEqual(['on', 'on']);
    expect(await lamp.states.history()).toEqual([]);
    expect(app.database.sequelize.models.LampStateTransition).toBeUndefined();
  });

  test('a transition fails if that way does not store it', async () => {
    const lamp = await Lamp.create({ key: 'fused' });
    await expect(lamp.states.transitionTo('on', as('admin'))).rejects.toThrow('did not store');
    expect(lamp.status).toBe('off');
  });

  test('a record that is not movable has no transitions', async () => {
    const { states } = await Lamp.create({ key: 'painted' });
    expect([states.isTerminal, states.getValidTransitions()]).toEqual([true, []]);
    await expect(states.transitionTo('on', as('admin'))).rejects.toThrow(InvalidStateTransition);
  });
});
