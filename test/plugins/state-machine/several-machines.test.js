import { DataTypes } from 'sequelize';
import { addStateMachine, StatusWriteRefused } from '../../../plugins/state-machine/index.js';
import { transitionRoutes } from '../../../plugins/state-machine/index.js';
import { startApp } from '../../support/app.js';

const twoStates = (first, second, more) => ({
  states: { [first]: first, [second]: second },
  initial: first,
  transitions: { [first]: [second] },
  ...more,
});

let app, Crate, Kiln, attach;

function depotPlugin({ database: { sequelize } }, { stateMachine }) {
  ({ attach } = stateMachine);
  Crate = sequelize.define('Crate', { name: DataTypes.TEXT });
  Kiln = sequelize.define('Kiln', {}, { underscored: false, tableName: 'kilns' });
  const groups = { owing: { states: ['due'] } };
  const payment = attach(Crate, twoStates('due', 'paid', { groups }), { field: 'paymentState' });
  const send = {
    from: 'packed',
    to: 'sent',
    handler: ({ instance, metadata }) =>
      metadata.prepaid && instance.paymentStateStates.transitionTo('paid'),
  };
  attach(Crate, twoStates('packed', 'sent', { transitions: { send } }));
  attach(Kiln, twoStates('cold', 'hot'), { field: 'order' });

  async function up(work) {
    await work.rows('CREATE TABLE crates (id serial PRIMARY KEY, name text)');
    await work.rows('CREATE TABLE kilns (id serial PRIMARY KEY)');
    const add = (table, states, field) =>
      addStateMachine(work, table, { states, initial: states[0], field });
    await add('crates', ['packed', 'sent']);
    await add('crates', ['due', 'paid'], 'paymentState');
    await add('kilns', ['cold', 'hot'], 'order');
  }
  return {
    name: 'depot',
    models: [Crate, Kiln],
    migrations: [{ name: 'tables', up }],
    routes: transitionRoutes(payment, {
      path: '/crates/:id/payments',
      find: ({ id }) => Crate.findByPk(id),
    }),
  };
}

beforeAll(async () => (app = await startApp({ http: true, plugins: [depotPlugin] })));
afterAll(() => app.close());

const newCrate = () => Crate.create({ name: 'Crate' });
const stored = async ({ id }) => {
  const { status, paymentState } = await Crate.findByPk(id);
  return [status, paymentState];
};
const historyOf = async (states) => (await states.history()).map(({ toStatus }) => toStatus);

test('each machine moves its own field, and keeps its own history and scopes', async () => {
  const crate = await newCrate();
  await app.work(() => crate.paymentStateStates.transitionTo('paid'));
  expect(await stored(crate)).toEqual(['packed', 'paid']);
  expect(await historyOf(crate.states)).toEqual([]);
  expect(await historyOf(crate.paymentStateStates)).toEqual(['paid']);
  expect(await Crate.scope('owing').findByPk(crate.id)).toBe(null);
  expect(await Crate.scope('owing').findByPk((await newCrate()).id)).not.toBe(null);
});

test('two stale copies move one machine each, and neither undoes the other', async () => {
  const crate = await newCrate();
  const copy = await Crate.findByPk(crate.id);
  await Promise.all([
    app.work(() => crate.states.transitionTo('sent')),
    app.work(() => copy.paymentStateStates.transitionTo('paid')),
  ]);
  expect(await stored(crate)).toEqual(['sent', 'paid']);
});

test('a handler of one machine may move another', async () => {
  const crate = await newCrate();
  await app.work(() => crate.states.transitionTo('send', { metadata: { prepaid: true } }));
  expect([crate.status, crate.paymentState]).toEqual(['sent', 'paid']);
  expect(await stored(crate)).toEqual(['sent', 'paid']);
});

describe.each([
  ['status', 'sent'],
  ['paymentState', 'paid'],
])('a direct write of %s is refused', (field, state) => {
  const values = { [field]: state };
  test.each([
    ['save', (crate) => crate.update(values, { hooks: false })],
    ['create', () => Crate.create(values)],
    ['bulkCreate', () => Crate.bulkCreate([values])],
    [
      'bulkCreate over a row',
      ({ id }) => Crate.bulkCreate([{ id }], { updateOnDuplicate: [field] }),
    ],
    ['update', ({ id }) => Crate.update(values, { where: { id } })],
    ['upsert', ({ id }) => Crate.upsert({ id, ...values })],
  ])('by %s', async (_, write) => {
    const crate = await newCrate();
    await expect(write(crate)).rejects.toThrow(`Crate.${field} belongs to its state machine`);
    expect(await stored(crate)).toEqual(['packed', 'due']);
  });
});

test('one machine’s transition does not carry a write of the other’s field', async () => {
  const crate = (await newCrate()).set({ paymentState: 'paid' });
  await expect(app.work(() => crate.states.transitionTo('sent'))).rejects.toThrow(
    StatusWriteRefused,
  );
  expect(await stored(crate)).toEqual(['packed', 'due']);
});

test('routes move and list one machine, and a refusal names its field', async () => {
  const crate = await newCrate();
  const path = `/crates/${crate.id}/payments`;
  const pay = () => app.request('POST', path, { body: { to: 'paid' } });
  expect((await pay()).status).toBe(201);
  expect(JSON.stringify((await pay()).body)).toContain(
    'This crate’s payment state is already paid',
  );
  expect((await app.request('GET', path)).body.items).toMatchObject([{ toStatus: 'paid' }]);
});

test('a field may be a word of SQL, and a model’s only machine goes by the model’s name', async () => {
  const kiln = await Kiln.create();
  await app.work(() => kiln.orderStates.transitionTo('hot'));
  expect((await kiln.reload()).order).toBe('hot');
  const fieldOf = (name) => app.plugins.stateMachine.machineOf(name).field;
  expect(['Kiln', 'Crate', 'Crate.status', 'crate.paymentstate'].map(fieldOf)).toEqual([
    'order',
    'status',
    'status',
    'paymentState',
  ]);
});

test.each([
  [{}, {}, 'no "status" of its own'],
  [{ field: 'name' }, {}, 'no "name" of its own'],
  [{ field: 'payment_state' }, {}, 'no "paymentState" of its own'],
  [{ field: 'save' }, {}, 'another "field" than "save"'],
  [{ field: 'a.b' }, {}, 'another "field" than "a.b"'],
  [{ field: 'seal' }, { groups: { owing: { states: ['on'] } } }, 'the group "owing"'],
])('a clash of names stops the start: %j %j', (options, more, message) => {
  expect(() => attach(Crate, twoStates('on', 'off', more), options)).toThrow(message);
});
