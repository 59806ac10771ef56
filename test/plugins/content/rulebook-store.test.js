import { startApp } from '../../support/app.js';
import { fighter, gameOf, roster, SMALL_RULEBOOK } from '../../support/small-rulebook.js';
import { takeSnapshot } from '../../support/snapshots.js';
import { until } from '../../support/until.js';

/** Two processes on one database: one edits, and the other has to notice. */
let editor, other;

beforeAll(async () => {
  editor = await startApp({ http: true });
  other = await startApp({ env: { DATABASE_URL: editor.databaseUrl } });
  const rosters = [roster('owls', [fighter('ash', 'scout', ['rifle'])])];
  await gameOf(editor).import({ content: SMALL_RULEBOOK, rosters });
});
afterAll(async () => {
  await other.close();
  await editor.close();
});

const setCost = (key, cost) => gameOf(editor).edit('equipment', key, { cost });

/** More works than the pool has connections, behind one caller that has none. */
async function crowd(read) {
  const many = (task) => Array.from({ length: 30 }, task);
  await Promise.all(many(() => other.database.snapshot(() => other.database.rows('SELECT 1'))));
  return Promise.all([read(), ...many(() => other.database.snapshot(read))]);
}

test('works that fill the pool all get a rulebook that has just changed, and the same one', async () => {
  await other.plugins.content.rulebook();
  await setCost('knife', 16);
  const books = await crowd(() => other.plugins.content.rulebook());
  expect(new Set(books).size).toBe(1);
  expect(books[0].equipment.get('knife').cost).toBe(16);
});

test.each([
  ['the same number', []],
  ['a later number', [17, 18]],
])(
  'after a host restores a snapshot, a version with %s is not taken for the lost one',
  async (_, later) => {
    await setCost('rifle', 30);
    await gameOf(other).recalculate();
    const snapshot = await takeSnapshot(editor.databaseUrl);
    const reconnected = () =>
      until(() =>
        Promise.all([editor, other].map(({ database }) => database.rows('SELECT 1'))).catch(
          () => false,
        ),
      );
    await reconnected();
    await setCost('rifle', 300);
    await gameOf(other).recalculate();

    await snapshot.restore();
    await reconnected();
    for (const cost of later) await setCost('knife', cost);
    await setCost('rifle', 31);
    await gameOf(other).recalculate();

    const game = gameOf(editor);
    expect(await game.roster('owls')).toMatchObject({ rating: 81, dirty: false });
    expect((await game.ledger('owls'))[0].causes).toHaveLength(1);
    expect(await game.faults()).toEqual([]);
  },
);
