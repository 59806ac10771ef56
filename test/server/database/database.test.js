import { DataTypes } from 'sequelize';
import { refusalOf } from '../../../server/index.js';
import { startApp } from '../../support/app.js';
import { execute } from '../../support/databases.js';
import { PATIENCE_MS } from '../../support/patience.js';
import { barrier, until } from '../../support/until.js';

let app, database, Note;

function notesPlugin(kernel) {
  Note = kernel.database.sequelize.define('Note', {
    text: { type: DataTypes.TEXT, primaryKey: true },
  });
  const up = (work) => work.rows('CREATE TABLE notes (text text PRIMARY KEY)');
  return { name: 'notes', models: [Note], migrations: [{ name: 'create', up }] };
}

const stored = async () => (await Note.findAll({ order: ['text'] })).map(({ text }) => text);
const failing = (task) =>
  app.work(async (work) => {
    await task(work);
    throw new Error('undo');
  });

beforeAll(async () => {
  app = await startApp({ plugins: [notesPlugin] });
  ({ database } = app);
});
afterAll(() => app.close());
beforeEach(() => Note.truncate());

test('a failed unit of work undoes model calls, raw SQL and nested transactions alike', async () => {
  const attempt = failing(async () => {
    await Note.create({ text: 'model' });
    await database.rows('INSERT INTO notes VALUES ($1)', ['raw']);
    await database.sequelize.transaction(() => Note.create({ text: 'nested' }));
    await app.work(() => Note.create({ text: 'inner' }));
    expect(await stored()).toEqual(['inner', 'model', 'nested', 'raw']);
  });
  await expect(attempt).rejects.toThrow('undo');
  expect(await stored()).toEqual([]);
});

test('a failed inner unit of work undoes only itself, with its effects and its memory', async () => {
  const effects = [];
  await app.work(async (work) => {
    await Note.create({ text: 'outer' });
    await app.work(async (inner) => inner.afterCommit(() => effects.push('kept')));
    const attempt = failing(async (inner) => {
      inner.memory.set(Note, 'locked');
      inner.afterCommit(() => effects.push('dropped'));
      await Note.create({ text: 'inner' });
    });
    await expect(attempt).rejects.toThrow('undo');
    expect(work.memory.has(Note)).toBe(false);
    expect(effects).toEqual([]);
  });
  expect(await stored()).toEqual(['outer']);
  expect(effects).toEqual(['kept']);
});

test('an effect that fails neither fails the work nor stops the next effect', async () => {
  let seen;
  await app.work(async (work) => {
    await Note.create({ text: 'committed' });
    work.afterCommit(() => Promise.reject(new Error('outside trouble')));
    work.afterCommit(async () => (seen = await stored()));
  });
  expect(seen).toEqual(['committed']);
});

test('a snapshot sees one moment and cannot write', async () => {
  await database.snapshot(async () => {
    expect(await stored()).toEqual([]);
    await database.outsideWork(() => Note.create({ text: 'later' }));
    expect(await stored()).toEqual([]);
  });
  await expect(database.snapshot(() => Note.create({ text: 'no' }))).rejects.toThrow('read-only');
});

test('a callback that outlives its unit of work uses the pool', async () => {
  const { opened, open } = barrier();
  let late;
  await app.work(async () => void (late = opened.then(() => Note.create({ text: 'late' }))));
  open();
  await late;
  expect(await stored()).toEqual(['late']);
});

test('work that swallows a database error fails, rather than seeming to commit', async () => {
  const attempt = app.work(async () => {
    await Note.create({ text: 'twice' });
    await Note.create({ text: 'twice' }).catch(() => undefined);
  });
  await expect(attempt).rejects.toMatchObject({ code: '25P02' });

  await app.work(async () => {
    await Note.create({ text: 'once' });
    await app.work(() => Note.create({ text: 'once' })).catch(() => undefined);
  });
  expect(await stored()).toEqual(['once']);
});

test('a unit of work that has ended runs no more SQL', async () => {
  const ended = await app.work(async (work) => work);
  await expect(ended.rows('SELECT 1')).rejects.toThrow('has ended');
});

test('a statement has a time limit: the one asked for, or else the server’s, or else five minutes', async () => {
  const limited = async (query, env, task) => {
    const other = await startApp({ env: { DATABASE_URL: app.databaseUrl + query, ...env } });
    return task(other.database).finally(() => other.close());
  };
  const shown = async (reader) =>
    (await reader.rows('SHOW statement_timeout'))[0].statement_timeout;
  expect(await shown(database)).toBe('5min');
  expect(await limited('?statement_timeout=70000', {}, shown)).toBe('70s');
  expect(await limited('?statement_timeout=70000', { MUSTERBOOK_QUERY_TIMEOUT: '0' }, shown)).toBe(
    '0',
  );
  const slow = (reader) => reader.rows('SELECT pg_sleep(50)').catch(refusalOf);
  expect(await limited('', { MUSTERBOOK_QUERY_TIMEOUT: '1' }, slow)).toMatchObject({ status: 503 });
});

test('counts arrive as numbers', async () => {
  expect(await database.rows('SELECT count(*) FROM notes')).toEqual([{ count: 0 }]);
});

test('the pool replaces connections that the server dropped', async () => {
  // Sequelize says on the console that it could not roll back.
  jest.spyOn(console, 'warn').mockImplementationOnce(() => {});
  const attempt = app.work(async (work) => {
    const [{ pid }] = await work.rows('SELECT pg_backend_pid() AS pid');
    await execute(`SELECT pg_terminate_backend(${pid}, ${PATIENCE_MS})`);
    await Note.create({ text: 'lost' });
  });
  await expect(attempt).rejects.toThrow();
  expect(await until(() => stored().catch(() => false))).toEqual([]);
});
