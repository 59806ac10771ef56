import { PassThrough } from 'node:stream';
import pino from 'pino';
import { readArchive } from '../../../server/backup/archive.js';
import { backUp } from '../../../server/backup/back-up.js';
import { restore } from '../../../server/backup/restore.js';
import { startApp } from '../../support/app.js';
import { codeOf, enrol, wrongCodeOf } from '../../support/second-factor.js';
import { until } from '../../support/until.js';

const password = 'a long enough password';
let app, accounts, admin;
let count = 0;

beforeAll(async () => {
  app = await startApp();
  ({ accounts } = app.plugins);
  admin = app.actor('admin');
});
afterAll(() => app.close());

async function newUser(role = 'curator') {
  const user = { username: `user-${(count += 1)}`, password };
  await accounts.createUser(admin, { ...user, role });
  return user;
}
async function enrolled(role) {
  const user = await newUser(role);
  return { ...user, ...(await enrol(accounts, user)) };
}
const givePassword = ({ username }, to = accounts) => to.authenticate(username, password, '::1');
const proof = (code) => ({ currentPassword: password, code });
const statusOf = (promise) =>
  promise.then(
    () => 200,
    ({ status }) => status,
  );
const statusesOf = async (promises) => (await Promise.all(promises.map(statusOf))).sort();

async function everythingStored() {
  const [{ text }] = await app.database.rows(
    `SELECT schema_to_xml('public', true, false, '')::text AS text`,
  );
  return text;
}

describe('setting one up', () => {
  test('takes the password, and changes nothing until a right code confirms it', async () => {
    const user = await newUser();
    const [here, elsewhere] = [await givePassword(user), await givePassword(user)];
    const [actor, other] = await Promise.all([here, elsewhere].map(accounts.actorForSession));
    await expect(accounts.offerSecondFactor(actor, { currentPassword: 'no' })).rejects.toThrow(
      'not your current password',
    );

    const { secret } = await accounts.offerSecondFactor(actor, proof());
    await expect(
      accounts.confirmSecondFactor(actor, { code: wrongCodeOf(secret) }),
    ).rejects.toThrow('code is wrong');
    await expect(accounts.confirmSecondFactor(other, { code: codeOf(secret) })).rejects.toThrow(
      'start it again',
    );
    expect(await accounts.actorForSession(await givePassword(user))).toEqual(
      expect.objectContaining({ id: actor.id }),
    );

    await accounts.confirmSecondFactor(actor, { code: codeOf(secret) });
    expect(await accounts.ownSecondFactor(actor)).toEqual({
      enabled: true,
      required: false,
      recoveryCodesLeft: 10,
    });
    expect(await accounts.actorForSession(here)).toEqual(actor);
    expect(await accounts.standingOf(elsewhere)).toBeUndefined();
  });

  test('in a new app takes a code, and ends the old app and its recovery codes', async () => {
    const user = await enrolled();
    await expect(accounts.offerSecondFactor(user.actor, proof())).rejects.toThrow(
      'code: This is required',
    );
    const { secret } = await accounts.offerSecondFactor(user.actor, proof(user.recoveryCodes[0]));
    await accounts.confirmSecondFactor(user.actor, { code: codeOf(secret) });

    const half = await givePassword(user);
    for (const old of [codeOf(user.secret, 1), user.recoveryCodes[1]]) {
      expect(await statusOf(accounts.authenticateCode(half, old))).toBe(422);
    }
    expect(await statusOf(accounts.authenticateCode(half, codeOf(secret, 1)))).toBe(200);
  });
});

describe('signing in', () => {
  test('takes a code of about now, and takes it once, however many send it together', async () => {
    const user = await enrolled();
    const half = await givePassword(user);
    expect(await accounts.actorForSession(half)).toBeUndefined();
    await expect(accounts.authenticateCode(half, user.code)).rejects.toThrow('already used');
    await expect(accounts.authenticateCode(half, codeOf(user.secret, 4))).rejects.toThrow(
      'is wrong',
    );

    const spaced = codeOf(user.secret, 1).replace(/^.../, '$& ');
    const attempts = [1, 2, 3].map(() => accounts.authenticateCode(half, spaced));
    expect(await statusesOf(attempts)).toEqual([200, 422, 422]);
    expect(await accounts.actorForSession(await Promise.any(attempts))).toMatchObject({
      name: user.username,
    });
  });

  test('takes each of the user’s own recovery codes once, and stores none of them', async () => {
    const [user, other] = [await enrolled(), await enrolled()];
    const half = await givePassword(user);
    const [code, unused] = user.recoveryCodes;
    expect(await statusOf(accounts.authenticateCode(half, other.recoveryCodes[0]))).toBe(422);
    const attempts = [code, ` ${code.toUpperCase()}`].map((typed) =>
      accounts.authenticateCode(half, typed),
    );
    expect(await statusesOf(attempts)).toEqual([200, 422]);
    expect((await accounts.ownSecondFactor(user.actor)).recoveryCodesLeft).toBe(9);
    const stored = await everythingStored();
    for (const form of [unused, unused.replaceAll('-', '')]) expect(stored).not.toContain(form);

    const { recoveryCodes } = await accounts.renewRecoveryCodes(
      user.actor,
      proof(codeOf(user.secret, 1)),
    );
    expect(await statusOf(accounts.authenticateCode(half, unused))).toBe(422);
    expect(await statusOf(accounts.authenticateCode(half, recoveryCodes[0]))).toBe(200);
  });

  test('must start again after ten minutes, or after a new password, which keeps the factor', async () => {
    const user = await enrolled();
    const half = await givePassword(user);
    const late = { ...half, codeDueBy: half.codeDueBy - 601_000 };
    expect(await statusOf(accounts.authenticateCode(late, user.recoveryCodes[0]))).toBe(401);
    await accounts.resetPassword(admin, user.username, { password });
    expect(await statusOf(accounts.authenticateCode(half, user.recoveryCodes[0]))).toBe(401);
    expect((await accounts.standingOf(await givePassword(user))).owes).toBe('code');
  });
});

describe('guessing', () => {
  const tenThenRefused = [...Array(10).fill(422), 429, 429];

  test('stops after ten codes, even at once, and the password earns no more', async () => {
    const user = await enrolled();
    const half = await givePassword(user);
    const guesses = tenThenRefused.map(() =>
      accounts.authenticateCode(half, wrongCodeOf(user.secret)),
    );
    expect(await statusesOf(guesses)).toEqual(tenThenRefused);
    const again = await givePassword(user);
    expect(await statusOf(accounts.authenticateCode(again, codeOf(user.secret, 1)))).toBe(429);

    await accounts.resetSecondFactor(admin, user.username);
    expect((await enrol(accounts, user)).recoveryCodes).toHaveLength(10);
  });

  test('from an open session stops too, though each refusal rolls its request back', async () => {
    const user = await enrolled();
    const { secret } = await accounts.offerSecondFactor(user.actor, proof(user.recoveryCodes[0]));
    const code = wrongCodeOf(secret);
    const guesses = tenThenRefused.map(() =>
      app.work(() => accounts.confirmSecondFactor(user.actor, { code })),
    );
    expect(await statusesOf(guesses)).toEqual(tenThenRefused);
    const counted = `SELECT FROM failed_attempts WHERE key LIKE 'code:%' AND points = 10`;
    await until(async () => (await app.database.rows(counted)).length > 0);
    expect(
      await statusOf(accounts.turnOffSecondFactor(user.actor, proof(user.recoveryCodes[1]))),
    ).toBe(429);
  });
});

describe('removing one', () => {
  test('takes its owner’s password and a code', async () => {
    const user = await enrolled();
    const turnOff = (given) => statusOf(accounts.turnOffSecondFactor(user.actor, given));
    const code = codeOf(user.secret, 1);
    for (const given of [proof(), proof(user.code), { currentPassword: 'no', code }]) {
      expect(await turnOff(given)).toBe(422);
    }
    expect(await turnOff(proof(code))).toBe(200);
    expect((await accounts.standingOf(await givePassword(user))).owes).toBeNull();
    expect(await turnOff(proof())).toBe(409);
  });

  test('by another admin signs the user out, and is no way round one’s own', async () => {
    const user = await enrolled('admin');
    await expect(accounts.resetSecondFactor(user.actor, user.username)).rejects.toThrow('your own');
    await accounts.resetSecondFactor(admin, user.username);
    expect(await accounts.standingOf(user.signIn)).toBeUndefined();
    expect((await accounts.standingOf(await givePassword(user))).owes).toBeNull();
    await expect(accounts.resetSecondFactor(admin, user.username)).rejects.toThrow(
      'has no second factor',
    );
  });
});

test('a role that requires one stops its open sessions until they have one, and keeps it on', async () => {
  const user = await newUser('support');
  const open = await givePassword(user);
  const bystander = await givePassword(await newUser('moderator'));
  expect(await accounts.requireSecondFactor(admin, { support: true })).toEqual({
    curator: false,
    moderator: false,
    support: true,
    admin: false,
  });
  expect(await accounts.actorForSession(open)).toBeUndefined();
  expect((await accounts.standingOf(open)).owes).toBe('enrolment');
  expect((await accounts.standingOf(bystander)).owes).toBeNull();

  const { signIn, actor, recoveryCodes } = await enrol(accounts, user);
  expect(await accounts.actorForSession(signIn)).toEqual(actor);
  const turnOff = () => accounts.turnOffSecondFactor(actor, proof(recoveryCodes[0]));
  await expect(turnOff()).rejects.toThrow('must have a second factor');
  await accounts.requireSecondFactor(admin, { support: false });
  await turnOff();
  expect(await statusOf(accounts.requireSecondFactor(admin, { client: true }))).toBe(422);
});

describe('with MUSTERBOOK_SECOND_FACTOR_KEY', () => {
  const key = { MUSTERBOOK_SECOND_FACTOR_KEY: 'k'.repeat(32) };
  const others = [];
  const warnings = [];
  let user, copy;

  async function start(env) {
    const log = pino({ level: 'warn' }, { write: (line) => warnings.push(JSON.parse(line)) });
    others.unshift(await startApp({ env, log }));
    await others[0].plugins.accounts.sealSecondFactors();
    return others[0];
  }

  beforeAll(async () => {
    user = await enrolled();
    expect(await everythingStored()).toContain(user.secret);
    await start({ DATABASE_URL: app.databaseUrl, ...key });
    copy = await start({});
    const file = new PassThrough();
    const written = backUp(app.database, file);
    await restore(copy.database, copy.assembled.migrations, await readArchive(file), {
      force: true,
    });
    await written;
  });
  afterAll(async () => {
    for (const other of others) await other.close();
  });

  test('no secret is stored as it is, whether it is older than the key or newer', async () => {
    const { secret } = await enrol(others.at(-1).plugins.accounts, await newUser());
    const stored = await everythingStored();
    expect(stored).not.toContain(user.secret);
    expect(stored).not.toContain(secret);
  });

  test.each([
    ['no key', {}, 0],
    ['another key', { MUSTERBOOK_SECOND_FACTOR_KEY: 'x'.repeat(32) }, 1],
  ])(
    'a backup restored with %s says so, and opens to a recovery code alone',
    async (_, env, nth) => {
      const there = (await start({ DATABASE_URL: copy.databaseUrl, ...env })).plugins.accounts;
      expect(warnings.splice(0).at(-1).users).toContain(user.username);
      const half = await givePassword(user, there);
      await expect(there.authenticateCode(half, codeOf(user.secret, 1))).rejects.toThrow(
        'lacks the key',
      );
      expect(await statusOf(there.authenticateCode(half, user.recoveryCodes[nth]))).toBe(200);
    },
  );

  test('a backup restored with the same key takes the app’s codes', async () => {
    const there = (await start({ DATABASE_URL: copy.databaseUrl, ...key })).plugins.accounts;
    const half = await givePassword(user, there);
    expect(await statusOf(there.authenticateCode(half, codeOf(user.secret, 1)))).toBe(200);
  });
});

test('each step is in the audit log, and a refused one is not', async () => {
  const user = await enrolled();
  await statusOf(accounts.turnOffSecondFactor(user.actor, proof('wrong')));
  await accounts.turnOffSecondFactor(user.actor, proof(user.recoveryCodes[0]));
  await accounts.changeUser(admin, user.username, { role: 'moderator', disabled: true });
  const entries = await accounts.AuditEntry.findAll({
    where: { subject: user.username },
    order: ['id'],
  });
  expect(entries.map(({ actorName, action, detail }) => [actorName, action, detail])).toEqual([
    ['admin', 'User created', 'Role: curator.'],
    [user.username, 'Second factor turned on', ''],
    [user.username, 'Recovery code used', '9 codes left.'],
    [user.username, 'Second factor turned off', ''],
    ['admin', 'Role changed', 'From curator to moderator.'],
    ['admin', 'User disabled', ''],
  ]);
});
