import { put, remove } from '../../../plugins/content/index.js';
import { startApp } from '../../support/app.js';
import { fighter, gameOf, roster, SMALL_RULEBOOK } from '../../support/small-rulebook.js';
import { barrier, until } from '../../support/until.js';

/** Each step of a content write, by the statement that it is about to send. */
const STEPS = {
  'noting the latest change': /coalesce\(max\(id\)/,
  'waiting for operations': /SAVEPOINT waiting/,
  marking: /INSERT INTO marks/,
  'writing the rows': /UPDATE "equipment"/,
  'recording the version': /INSERT INTO content_versions/,
  'stopping operations': /FROM lock_content\(true\)/,
};
const ALONE = /WITH changed AS/;

let app, game, Roster, cost, pause;
beforeAll(async () => {
  app = await startApp({ http: true, settings: { settlePriceChanges: true } });
  [game, { Roster }] = [gameOf(app), app.plugins.facts];
  cost = 30;
  await game.import({ content: SMALL_RULEBOOK });
});
afterAll(() => app.close());
afterEach(async () => {
  expect(await game.faults()).toEqual([]);
  await game.recalculate();
  expect(await game.faults()).toEqual([]);
  expect((await app.request('GET', '/status')).body.dirtyRosters).toBe(0);
});

let made = 0;
async function newRoster(gear = []) {
  const key = `roster${(made += 1)}`;
  await game.import({
    rosters: [roster(key, [fighter('ash', 'scout', gear), fighter('bo', 'brute')])],
  });
  return key;
}

const operate = (key, request) =>
  app.work((work) => app.plugins.operations.run(work, key, request));
const BUY = { operation: 'buy', fighter: 'ash', equipment: 'rifle' };
const dearerRifle = () =>
  put('equipment', { key: 'rifle', name: 'Rifle', category: 'kit', cost: (cost += 1) });

/** Starts a write, and holds it just before a statement until `pause.resume` opens. */
async function writeUpTo(statement, writes = [dearerRifle()]) {
  pause = { reached: barrier(), resume: barrier() };
  const { reached, resume } = pause;
  let pid;
  const done = app.work(async (work) => {
    [{ pid }] = await work.rows('SELECT pg_backend_pid() AS pid');
    const send = work.rows;
    work.rows = async (sql, parameters) => {
      if (statement.test(sql)) await Promise.all([reached.open(), resume.opened]);
      return send(sql, parameters);
    };
    return app.plugins.content.write(work, writes);
  });
  await reached.opened;
  return { pid, finish: () => (resume.open(), done) };
}

const someoneWaits = () =>
  until(async () => {
    const waiting = await app.database.rows(
      `SELECT FROM pg_stat_activity WHERE datname = current_database() AND wait_event = 'advisory'`,
    );
    return waiting.length > 0;
  });

describe.each(Object.entries(STEPS))('just before %s', (_step, statement) => {
  test('operations go on, and every roster that they change is marked', async () => {
    const [buyer, seller, mover] = [
      await newRoster(),
      await newRoster(['rifle']),
      await newRoster(['rifle']),
    ];
    const write = await writeUpTo(statement);
    await operate(buyer, BUY);
    await operate(seller, { operation: 'remove', assignment: 'rifle' });
    await operate(mover, { operation: 'move', assignment: 'rifle', to: 'bo' });
    const { roster: copy } = await app.work((work) =>
      app.plugins.operations.cloneRoster(work, buyer),
    );
    expect(await game.roster(buyer)).toMatchObject({ dirty: false, rating: 110 + cost - 1 });
    await write.finish();

    const dirty = async (key) => (await game.roster(key)).dirty;
    const flags = await Promise.all([buyer, seller, mover, copy.key].map(dirty));
    expect(flags).toEqual([true, false, true, true]);
    expect(await game.faults()).toEqual([]);
    await game.recalculate();
    for (const key of [buyer, mover, copy.key]) {
      expect((await game.roster(key)).rating).toBe(110 + cost);
    }
  });

  test('a purchase that begins, and commits only later, is marked', async () => {
    const key = await newRoster();
    const write = await writeUpTo(statement);
    const [bought, mayCommit] = [barrier(), barrier()];
    const purchase = app.work(async (work) => {
      await app.plugins.operations.run(work, key, BUY);
      bought.open();
      await mayCommit.opened;
    });
    await bought.opened;
    const written = write.finish();
    await someoneWaits();
    mayCommit.open();
    await Promise.all([purchase, written]);
    await game.recalculate();
    expect((await game.roster(key)).rating).toBe(110 + cost);
  });
});

test.each([...Object.entries(STEPS), ['marking again', ALONE]])(
  'a writer that dies just before %s leaves no mark and no lock',
  async (_step, statement) => {
    const key = await newRoster(['rifle']);
    const write = await writeUpTo(statement);
    await app.database.rows('SELECT pg_terminate_backend($1, 60000)', [write.pid]);
    // Sequelize says that it could not roll back.
    const warn = jest.spyOn(console, 'warn').mockImplementation(() => {});
    await expect(write.finish().finally(() => warn.mockRestore())).rejects.toThrow();
    cost -= 1;
    expect(await game.roster(key)).toMatchObject({ dirty: false, rating: 110 + cost });
    await operate(key, BUY);
    expect((await game.write(dearerRifle())).repricing).toBeGreaterThan(0);
  },
);

test('an operation that arrives as the write commits waits, and gets the new price', async () => {
  const key = await newRoster();
  const write = await writeUpTo(ALONE);
  const purchase = operate(key, BUY);
  await someoneWaits();
  await write.finish();
  expect((await purchase).roster).toMatchObject({ dirty: false, rating: 110 + cost });
});

test('a roster that a plugin makes during the marking is marked', async () => {
  const write = await writeUpTo(STEPS['writing the rows']);
  const { Fighter, Assignment } = app.plugins.facts;
  await app.work(async () => {
    const { id: rosterId } = await Roster.create({ key: 'own', name: 'Own', house: 'north' });
    await Fighter.create({ rosterId, key: 'ash', name: 'Ash', fighterType: 'scout' });
    await Assignment.createWithFacts({
      rosterId,
      key: 'gun',
      fighterKey: 'ash',
      equipment: 'rifle',
    });
  });
  await write.finish();
  await game.recalculate();
  expect((await game.roster('own')).rating).toBe(50 + cost);
});

test('a row that is bought while its deletion is being marked is not deleted', async () => {
  await game.write(put('equipment', { key: 'lamp', name: 'Lamp', category: 'kit', cost: 5 }));
  const key = await newRoster();
  const write = await writeUpTo(STEPS.marking, [remove('equipment', 'lamp')]);
  await operate(key, { ...BUY, equipment: 'lamp' });
  await expect(write.finish()).rejects.toThrow('Lamp is in use by 1 roster');
});

test('a write and an operation in one unit of work settle the change once', async () => {
  const key = await newRoster(['rifle']);
  const body = { to: 'campaign', metadata: { budget: 1000 } };
  await app.request('POST', `/rosters/${key}/transitions`, { body });
  await app.work(async (work) => {
    await app.plugins.content.write(work, [dearerRifle()]);
    await app.plugins.operations.run(work, key, BUY);
    await app.plugins.content.write(work, [dearerRifle()]);
  });
  await game.recalculate();
  expect(await game.roster(key)).toMatchObject({ rating: 110 + 2 * cost, wealth: 1000 });
});
