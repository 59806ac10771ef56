import { createHash, randomUUID } from 'node:crypto';
import { addStateMachine, whileErasing } from '../../../plugins/state-machine/index.js';
import { put } from '../../../plugins/content/index.js';
import { fighter, roster } from '../../support/small-rulebook.js';
import { barrier, until } from '../../support/until.js';
import { HELD_ROWS, scarsPlugin } from '../extending/scars.js';
import { gangTests } from './gang.js';

const heard = [];
let Fighter;

/** Keeps things about rosters in each way that a plugin can. */
function keeper(_kernel, { rosters, facts, stateMachine }) {
  const moods = { states: { calm: 'Calm', angry: 'Angry' }, initial: 'calm' };
  Fighter = facts.Fighter;
  stateMachine.attach(Fighter, { ...moods, transitions: { calm: ['angry'] } }, { field: 'mood' });
  async function up(work) {
    await work.rows(`
      CREATE TABLE trophies (roster text REFERENCES rosters (key) ON DELETE CASCADE);
      CREATE TABLE banners (roster text REFERENCES rosters (key));
      CREATE TABLE debts (roster text REFERENCES rosters (key) INITIALLY DEFERRED)`);
    const mood = { states: ['calm', 'angry'], initial: 'calm', field: 'mood' };
    await addStateMachine(work, 'fighters', mood);
  }
  return {
    name: 'keeper',
    migrations: [{ name: 'tables', up }],
    hooks: [
      rosters.beforeDeletion.on(async ({ work, rosters }) => {
        const keys = rosters.map(({ key }) => key);
        await work.rows('DELETE FROM banners WHERE roster = ANY($1)', [keys]);
      }),
      rosters.beforeDeletion.onCommit(({ rosters }) =>
        heard.push(...rosters.map(({ key }) => key)),
      ),
    ],
  };
}

const world = gangTests({ plugins: [scarsPlugin, keeper] });
const { newGang } = world;
const rows = (sql, parameters) => world.app.database.rows(sql, parameters);
const remove = (path, role = 'client') => world.app.request('DELETE', `/rosters${path}`, { role });
const ledgerOf = async (gang) => (await gang.read('/ledger')).items;
const figures = (entries) => entries.map(({ id, before, delta }) => ({ id, before, delta }));

/** A request whose answer is kept. */
async function send(method, path, body, key = randomUUID()) {
  const headers = { 'Idempotency-Key': key };
  const answer = await world.app.request(method, `/rosters${path}`, { body, headers });
  expect(answer.body.detail).toBeUndefined();
  return answer.body;
}

const move = (roster, fighter, to, metadata) =>
  send('POST', `/${roster}/fighters/${fighter}/transitions`, { to, metadata });

/** The tables, of any schema, in which some row holds this text in any case. */
async function tablesHolding(text) {
  const tables = await rows(
    `SELECT tablename AS name, format('%I.%I', schemaname, tablename) AS "quoted" FROM pg_tables
     WHERE schemaname NOT IN ('pg_catalog', 'information_schema')`,
  );
  const searches = tables.map(
    ({ name, quoted }) => `SELECT '${name}' AS name FROM ${quoted} t WHERE t::text ILIKE $1`,
  );
  const found = await rows(`${searches.join(' UNION ')} ORDER BY 1`, [`%${text}%`]);
  return found.map(({ name }) => name);
}

const someoneWaits = () =>
  until(async () => {
    const waiting = await rows(
      `SELECT FROM pg_stat_activity WHERE datname = current_database() AND wait_event_type = 'Lock'`,
    );
    return waiting.length > 0;
  });

/** Does a task, and holds its transaction open until the function that this gives is called. */
async function holding(task) {
  const [reached, resume] = [barrier(), barrier()];
  const done = world.app.work(async (work) => {
    await task(work);
    reached.open();
    await resume.opened;
  });
  await Promise.race([reached.opened, done]);
  return () => (resume.open(), done);
}

async function capture(gang, captor) {
  const [{ id }] = await rows('SELECT id FROM rosters WHERE key = $1', [gang.key]);
  const ash = await Fighter.findOne({ where: { rosterId: id, key: 'ash' } });
  await ash.states.transitionTo('captured', { metadata: { captor: captor.key } });
}

test('no table keeps a deleted player’s keys or names, and other ledgers keep every figure', async () => {
  // Every key and name of the player holds "zq.", which no id or hash can.
  const [key, owner] = ['zq.one', 'zq.player'];
  const [other, gift] = [await newGang(500, HELD_ROWS), await newGang()];
  await other.hire('bo', 'brute');
  await send('POST', '', { key, name: 'zq.First name', house: 'north', owner });
  for (const fighter of ['zq.a', 'zq.b', 'zq.c']) {
    await send('POST', `/${key}/fighters`, { key: fighter, name: fighter, fighterType: 'scout' });
  }
  await send('POST', `/${key}/fighters/zq.a/assignments`, { key: 'zq.gun', equipment: 'rifle' });
  await send('POST', `/${key}/fighters/zq.a/scars`, { key: 'limp' });
  await send('POST', `/${key}/turfs`, { key: 'mill' });
  await send('POST', `/${key}/transitions`, { to: 'campaign', metadata: { budget: 900 } });
  await send('POST', `/${key}/clone`, { key: 'zq.two' });
  await move(key, 'zq.c', 'dead', { note: 'zq.note' });
  await send('DELETE', `/${key}/fighters/zq.c`);
  await world.app.work(async () => {
    const fighter = await Fighter.findOne({ where: { key: 'zq.a' }, order: ['id'] });
    await fighter.moodStates.transitionTo('angry', { metadata: { note: 'zq.note' } });
  });
  await rows(`INSERT INTO trophies VALUES ('${key}'); INSERT INTO banners VALUES ('${key}')`);

  // Captives go each way, a ransom is undone, and the roster is renamed in between.
  await move(key, 'zq.b', 'captured', { captor: other.key });
  await move(key, 'zq.b', 'active', { ransom: 20 });
  await send('POST', `/${other.key}/undo`);
  await send('PATCH', `/${key}`, { name: 'zq.Second name' });
  await move(key, 'zq.b', 'sold', { price: 30 });
  await move(other.key, 'ash', 'captured', { captor: key });
  await move(other.key, 'ash', 'active', { ransom: 15 });
  await move(other.key, 'bo', 'captured', { captor: key });

  // Someone else copies it, and the player hands another roster on.
  const fighters = [fighter('ash', 'scout', [], { state: 'dead' })];
  await world.game.import({ rosters: [roster('zq.three', fighters, { owner })] });
  await send('POST', '/zq.three/clone', { key: 'copy', name: 'Copy', owner: 'someone' });
  await send('PATCH', `/${gift.key}`, { name: 'Gift', owner });
  await send('PATCH', `/${gift.key}`, { owner: 'heir' });

  await rows('UPDATE rosters SET rating = rating + 1 WHERE key = $1', [key]);
  await world.app.plugins.facts.verify(world.app.actor());
  const dearer = put('equipment', { key: 'rifle', name: 'Rifle', category: 'kit', cost: 31 });
  const preview = (work) => world.app.plugins.releases.preview(work, [dearer]);
  await world.app.database.work(world.app.actor(), preview, { readOnly: true });
  await world.game.edit('equipment', 'rifle', { cost: 32 });

  expect(await tablesHolding('zq.')).toEqual(
    expect.arrayContaining([
      ...['assignments', 'banners', 'fighters', 'fighters_mood_state_transitions'],
      ...['fighters_state_transitions', 'idempotency_keys', 'ledger_entries', 'marks'],
      ...['musterbook_events', 'previews', 'rosters', 'trophies', 'verifications'],
    ]),
  );
  const ids = (await rows('SELECT id FROM rosters WHERE owner = $1', [owner])).map(({ id }) => id);
  const [before, totals] = [await ledgerOf(other), await other.read()];
  const receipts = () => Promise.all(before.map(({ id }) => other.read(`/breakdown?entry=${id}`)));
  const past = await receipts();

  const feed = async (cursor) => (await world.app.request('GET', `/events?cursor=${cursor}`)).body;
  const { cursor } = await feed('latest');

  expect((await remove(`?owner=${owner}`)).body).toEqual({ deleted: 3 });
  expect(await tablesHolding('zq.')).toEqual([]);
  expect(
    await rows('SELECT FROM rosters_state_transitions WHERE instance_id = ANY($1)', [ids]),
  ).toEqual([]);
  expect(heard).toEqual([key, 'zq.two', 'zq.three']);
  const hashOf = (text) => createHash('sha256').update(text).digest('hex');
  expect((await feed(cursor)).items).toMatchObject(
    heard.map((each) => ({ type: 'roster.deleted', keyHash: hashOf(each) })),
  );
  expect(await rows('SELECT action, subject FROM audit_entries ORDER BY id DESC LIMIT 1')).toEqual([
    { action: 'Player’s data deleted', subject: '3 rosters' },
  ]);

  const after = await ledgerOf(other);
  expect(figures(after)).toEqual(figures(before));
  expect(await receipts()).toEqual(past);
  expect(after.map(({ summary }) => summary).slice(0, 6)).toEqual([
    ...['bo was captured', 'ash was ransomed', 'ash was captured'],
    'Sold a captive of a deleted roster',
    'Undid “Ransomed a captive of a deleted roster”',
    'Ransomed a captive of a deleted roster',
  ]);
  const withoutCaptors = totals.fighters.map((fighter) => ({ ...fighter, captor: null }));
  expect(await other.read()).toEqual({ ...totals, fighters: withoutCaptors });
  expect((await world.game.ledger('copy'))[0].summary).toBe('Cloned from a deleted roster');
  expect((await ledgerOf(gift))[1].summary).toBe(
    'Renamed Owls to Gift. Changed the owner to a deleted player',
  );
  expect((await gift.undo()).roster.owner).toBeNull();
  expect(await world.app.plugins.facts.lastVerification()).toMatchObject({ wrong: 0, faults: [] });
});

test('one roster goes with a 204, and leaves the owner’s others and those of a like name', async () => {
  const [first, second, third] = [await newGang(), await newGang(), await newGang()];
  for (const gang of [first, second]) await gang.act('PATCH', '', { owner: 'Al' });
  await third.act('PATCH', '', { owner: 'Alice' });
  const { key: copy } = await third.act('POST', '/clone', {});
  const owned = async (owner) =>
    (await world.app.request('GET', `/rosters?owner=${owner}`)).body.items.map(({ key }) => key);
  expect(await owned('Al')).toEqual([first.key, second.key]);

  expect((await remove(`/${first.key}`)).status).toBe(204);
  expect((await remove(`/${first.key}`)).status).toBe(404);
  expect(await owned('Al')).toEqual([second.key]);
  expect((await remove('?owner=Al')).body).toEqual({ deleted: 1 });
  expect((await remove('?owner=Al')).body).toEqual({ deleted: 0 });
  expect((await ledgerOf(third))[0].summary).toBe('Changed the owner to Alice');
  expect((await world.game.ledger(copy))[0].summary).toBe('Cloned from Owls');
});

test.each(['', '/', '?owner=', '?owner=%20'])('DELETE /rosters%s deletes nothing', async (path) => {
  expect((await remove(path)).body).toMatchObject({ status: 422, problems: [{ path: 'owner' }] });
});

test('a capture can still be undone, and a ransom cannot, since it has lost a leg', async () => {
  const [payer, victim, captor] = [await newGang(90), await newGang(90), await newGang(90)];
  for (const gang of [payer, victim]) await gang.become('captured', { captor: captor.key });
  await payer.become('active', { ransom: 10 });
  await remove(`/${captor.key}`);
  expect(await payer.refusal('POST', '/undo')).toBe(
    '409 “ash was ransomed” cannot be undone: the other roster has been deleted.',
  );

  // A new roster with the old key is no party to any of it.
  await send('POST', '', { key: captor.key, name: 'New', house: 'north' });
  const ransom = { to: 'active', metadata: { ransom: 5 } };
  expect(await victim.refusal('POST', '/fighters/ash/transitions', ransom)).toMatch('No captor');
  const ash = async () => (await victim.read()).fighters.find(({ key }) => key === 'ash');
  await victim.become('active');
  await victim.undo();
  expect(await ash()).toMatchObject({ state: 'captured', captor: null });
  await victim.undo();
  expect(await ash()).toMatchObject({ state: 'active' });
});

test('entries of release 1.0.0, which link to no roster, are found by its names', async () => {
  const [gone, captor] = [await newGang(90), await newGang(90)];
  await gone.act('PATCH', '', { name: 'Old name' });
  await gone.become('captured', { captor: captor.key });
  await gone.become('active', { ransom: 10 });
  await gone.act('PATCH', '', { name: 'New name', owner: 'someone' });
  await gone.act('POST', '/clone', { key: 'old-copy', name: 'Copy' });
  await world.app.work((work) =>
    whileErasing(work, () =>
      work.rows(
        `UPDATE ledger_entries SET previous_rows = NULL, counterpart_id = NULL, transfer = NULL
         WHERE roster_id IN (SELECT id FROM rosters WHERE key = ANY($1))`,
        [[gone.key, captor.key, 'old-copy']],
      ),
    ),
  );
  await remove(`/${gone.key}`);
  expect([await tablesHolding('Old name'), await tablesHolding('New name')]).toEqual([[], []]);
});

test('a repeat of a request about a deleted roster does nothing, and other answers are kept', async () => {
  const request = (key) => ({
    body: { key, name: 'Again', house: 'north' },
    headers: { 'Idempotency-Key': `make ${key.length}` },
  });
  const create = (key) => world.app.request('POST', '/rosters', request(key));
  const [, kept] = [await create('again'), await create('again-too')];
  await remove('/again');
  expect((await create('again')).body.detail).toMatch('This was already done.');
  expect((await world.game.roster('again')).status).toBe(404);
  expect((await create('again-too')).body).toEqual(kept.body);
});

test('a plugin’s table that still refers to the roster stops the deletion, by name', async () => {
  const gang = await newGang();
  await rows('INSERT INTO debts VALUES ($1)', [gang.key]);
  expect(await gang.refusal('DELETE', '')).toMatch(/^409 Nothing was deleted.* "debts"/);
});

test('ledgers and histories are append-only again as soon as the deletion is done', async () => {
  for (const table of ['ledger_entries', 'fighters_state_transitions']) {
    const { key } = await newGang();
    const emptying = world.app.work(async (work) => {
      await world.app.plugins.operations.deleteRoster(work, key);
      await work.rows(`DELETE FROM ${table}`);
    });
    await expect(emptying).rejects.toThrow('append-only');
  }
});

describe('at the same moment as', () => {
  test('a publish that has marked the roster, it waits, and leaves no mark', async () => {
    const gang = await newGang();
    await gang.buy('knife');
    const dearer = put('equipment', { key: 'knife', name: 'Knife', category: 'kit', cost: 16 });
    const commit = await holding((work) => world.app.plugins.content.write(work, [dearer]));
    const deletion = remove(`/${gang.key}`);
    await someoneWaits();
    await commit();
    expect((await deletion).status).toBe(204);
    expect((await world.app.request('GET', '/status')).body.dirtyRosters).toBe(0);
  });

  test('a capture that got in first, it frees that captive too', async () => {
    const [victim, captor] = [await newGang(), await newGang()];
    const commit = await holding(async (work) => {
      await capture(victim, captor);
      await work.rows('SET CONSTRAINTS ALL IMMEDIATE');
    });
    const deletion = remove(`/${captor.key}`);
    await someoneWaits();
    await commit();
    expect((await deletion).status).toBe(204);
    expect(JSON.stringify(await victim.read('/export'))).not.toContain(`"${captor.key}"`);
  });

  test.each([
    [
      'a purchase',
      404,
      (gone) => gone.send('POST', '/fighters/ash/assignments', { equipment: 'rig' }),
    ],
    ['an undo', 404, (gone) => gone.send('POST', '/undo')],
    ['another deletion', 404, (gone) => gone.send('DELETE', '')],
    [
      'a capture',
      409,
      ({ key }, other) =>
        other.send('POST', '/fighters/ash/transitions', {
          to: 'captured',
          metadata: { captor: key },
        }),
    ],
  ])('%s that comes second, that one is refused with %i', async (_what, status, request) => {
    const [gone, other] = [await newGang(), await newGang()];
    const commit = await holding((work) =>
      world.app.plugins.operations.deleteRoster(work, gone.key),
    );
    const late = request(gone, other);
    await someoneWaits();
    await commit();
    expect((await late).status).toBe(status);
  });
});

test('an export has the whole history, and brings a deleted roster back as it was', async () => {
  const gang = await newGang(300, HELD_ROWS);
  await gang.buy('rifle', { accessories: ['scope'] });
  await gang.act('POST', '/fighters/ash/charms', { key: 'bone' });
  await gang.hire('bo', 'brute');
  await gang.become('dead', {}, 'bo');
  await gang.act('DELETE', '/fighters/bo');
  const exported = await world.app.request('GET', `/rosters/${gang.key}/export`, {
    role: 'client',
  });
  expect(exported.body.history).toEqual({
    ledger: await ledgerOf(gang),
    transitions: (await gang.read('/transitions')).items,
    fighters: [
      { key: 'bo', name: 'bo', transitions: [expect.objectContaining({ toStatus: 'dead' })] },
    ],
  });

  const before = await gang.read();
  await remove(`/${gang.key}`);
  const imported = await world.app.request('POST', '/import', { body: exported.body });
  expect(imported.body).toMatchObject({ created: 1, warnings: [{ path: 'history' }] });
  expect(await gang.read()).toEqual(before);

  // What an import records of a state is for staff.
  const asClient = await world.app.request('GET', `/rosters/${gang.key}/export`, {
    role: 'client',
  });
  expect(asClient.body.history.transitions).toEqual([]);
  expect((await gang.read('/export')).history.transitions).toHaveLength(1);
});
