import { gameOf, fighter, roster, SMALL_RULEBOOK } from '../../support/small-rulebook.js';
import { officeOf } from './office.js';
import { startStaffedApp } from './staff.js';

let app, hire, game, office, cora, mo, first, house, type, bundle;
let round = 0;
beforeAll(async () => {
  ({ app, hire } = await startStaffedApp());
  [game, office] = [gameOf(app), officeOf(app)];
  const rosters = [roster('owls', [fighter('ann', 'scout', ['rifle'])])];
  await game.import({ format: 'musterbook/1', content: SMALL_RULEBOOK, rosters });
  mo = await hire('moderator');
});
/** Cora has submitted a new house, a fighter type of it, and a dearer rifle. */
beforeEach(async () => {
  await app.database.rows(`UPDATE releases SET status = 'discarded' WHERE status <> 'published'`);
  await game.reset();
  cora = await hire('curator');
  [house, type] = [`east-${(round += 1)}`, `sailor-${round}`];
  bundle = {
    houses: [{ key: house, name: house }],
    fighterTypes: [{ key: type, name: 'Sailor', house, category: 'GANGER', baseCost: 40 }],
  };
  await cora.import(bundle);
  first = await cora.draft('equipment/rifle', { cost: 35 });
  await cora.send('PATCH', `/releases/${first}`, { name: 'East' });
  await move(cora, first, 'submit');
});
afterAll(() => app.close());

async function move(person, id, ...transitions) {
  for (const to of transitions) {
    const { status, body } = await person.move(id, to);
    if (status !== 201) throw new Error(`${to} was refused: ${body.detail}`);
  }
}
const workIn = (release) => cora.send('PUT', '/draft', { release });
const optionsOf = ({ body }) => body.question.options.map(({ request }) => request.body.release);
const changesOf = async (id) =>
  (await office.get(`/releases/${id}/changes`)).items.map(({ key, kind }) => `${kind} ${key}`);

/** A second draft, which goes on from the first release's fighter type and rifle. */
async function goOn() {
  await workIn(null);
  await cora.edit(`fighterTypes/${type}`, { baseCost: 45 });
  return cora.draft('equipment/rifle', { rarity: 'Rare' });
}

describe('what a curator has submitted', () => {
  test('stays in their rulebook until it is published, and in nobody else’s', async () => {
    const standing = async () =>
      (await cora.get(`/workbench/search?search=${house}`)).items.find(({ id }) => id === house)
        .hints;
    expect(await standing()).toEqual(['Awaiting review', 'House']);
    for (const other of [mo, await hire('curator'), await hire('admin')]) {
      expect((await other.send('GET', `/content/houses/${house}`)).status).toBe(404);
    }
    await move(mo, first, 'approve');
    expect(await standing()).toEqual(['Awaiting publication', 'House']);
    await move(mo, first, 'publish');
    expect(await standing()).toEqual(['House']);
  });

  test('is marked in the matrix', async () => {
    await workIn(null);
    await cora.send('POST', '/content/equipmentListItems', {
      fighterType: type,
      equipment: 'knife',
    });
    const { columns, rows } = await cora.get(`/workbench/matrix?house=${house}`);
    expect(columns).toMatchObject([{ key: type, standing: 'Awaiting review' }]);
    expect(rows.filter((row) => row.standing ?? row.standings)).toMatchObject([
      { key: 'knife', standings: { 0: 'In draft' } },
      { key: 'rifle', standing: 'Awaiting review' },
    ]);
  });

  test('is not imported again', async () => {
    expect((await cora.import(bundle)).body).toMatchObject({ created: 0, unchanged: 2 });
    expect((await cora.get('/draft')).release).toBeNull();
  });

  test('is what a preview starts from', async () => {
    const rifle = { ...(await cora.get('/content/equipment/rifle')), cost: 36 };
    const { body } = await cora.import({ equipment: [rifle] }, '?dryRun=true');
    expect(body.impact.items).toMatchObject([{ key: 'owls' }]);
    expect(body.impact.total.rating).toBe(1);
    const form = await cora.send('POST', '/content-forms/equipment/preview', {
      row: rifle,
      base: { ...rifle, cost: 35 },
    });
    expect(form.body.impact.items).toEqual(body.impact.items);
  });

  test('leaves a token’s view, whose next save opens a draft without a question or a warning', async () => {
    const token = await office.hire('curator');
    const id = await token.draft('equipment/knife', { cost: 16 });
    await move(token, id, 'submit');
    expect((await token.get('/content/equipment/knife')).cost).toBe(15);
    const { body } = await token.edit('equipment/knife', { cost: 17 });
    expect(body).toMatchObject({ warnings: [], draft: { id: id + 1 } });
  });
});

describe('the next edit', () => {
  test('asks where it belongs, and saves nothing until then', async () => {
    const answers = [
      await cora.edit('equipment/knife', { cost: 16 }),
      await cora.send('DELETE', '/content/accessories/sight'),
      await cora.import({ houses: [{ key: 'west', name: 'West' }] }),
    ];
    for (const answer of answers) expect(optionsOf(answer)).toEqual([null, first]);
    expect((await cora.get('/draft')).release).toBeNull();
    expect((await cora.edit('equipment/knife', { name: '' })).status).toBe(422);
    expect((await cora.edit('equipment/knife?dryRun=true', { cost: 16 })).status).toBe(200);
  });

  test('voids an approval if it is added there', async () => {
    await move(mo, first, 'approve');
    await workIn(first);
    expect(await cora.draft('equipment/knife', { cost: 16 })).toBe(first);
    expect((await office.release(first)).status).toBe('draft');
  });

  test('opens a draft that is free to go first, if it needs nothing that was submitted', async () => {
    await workIn(null);
    const second = await cora.draft('equipment/knife', { cost: 16 });
    await move(cora, second, 'submit');
    expect(optionsOf(await cora.edit('equipment/arm', { cost: 1 }))).toEqual([null, second, first]);
    await move(mo, second, 'approve', 'publish');
    expect((await office.live('equipment', 'rifle')).cost).toBe(30);
  });

  test('asks again about a row of a release that was sent back meanwhile', async () => {
    await workIn(null);
    const second = await cora.draft('equipment/knife', { cost: 16 });
    await move(mo, first, 'requestChanges');
    expect(await cora.draft('equipment/arm', { cost: 21 })).toBe(second);
    expect(optionsOf(await cora.edit('equipment/rifle', { cost: 33 }))).toEqual([second, first]);
  });

  test.each(['curator', 'admin'])('of another %s warns that the row is taken', async (role) => {
    const other = await hire(role);
    expect((await other.edit('equipment/knife', { cost: 16 })).body.warnings).toEqual([]);
    expect((await other.edit('equipment/rifle', { cost: 31 })).body.warnings).toMatchObject([
      {
        message: 'Rifle is also changed in “East”. Someone will have to choose between the two.',
        link: { to: `/admin/resources/releases/records/${first}/show` },
      },
    ]);
  });
});

describe('a draft that builds on a submitted release', () => {
  test('can be reviewed at once, and is published after it without a conflict', async () => {
    const second = await goOn();
    await move(cora, second, 'submit');
    await move(mo, second, 'approve');
    const waiting = { conflicts: 0, problems: [], buildsOn: [{ id: first }] };
    expect(await office.release(second)).toMatchObject(waiting);
    expect((await office.get(`/releases/${second}/impact`)).impact.items).toEqual([]);
    const schedule = (id, year) =>
      mo.move(id, 'schedule', { publishAt: `${year}-01-01T00:00:00Z` });
    expect((await mo.move(second, 'publish')).body.detail).toContain('It builds on “East”');

    await move(mo, first, 'approve');
    await schedule(first, 2900);
    expect((await schedule(second, 2800)).body.detail).toContain('for an earlier time');
    expect((await schedule(second, 2901)).status).toBe(201);
    await move(mo, first, 'publish');
    await move(mo, second, 'publish');
    expect(await office.live('equipment', 'rifle')).toMatchObject({ cost: 35, rarity: 'Rare' });
    expect((await office.live('fighterTypes', type)).baseCost).toBe(45);
  });

  test('waits only for as long as it refers to that release’s rows', async () => {
    await workIn(null);
    await cora.edit('equipment/knife', { cost: 16 });
    const second = await cora.draft('fighterTypes/brute', { house });
    expect(await office.release(second)).toMatchObject({ problems: [], buildsOn: [{ id: first }] });
    await cora.send('DELETE', `/releases/${second}/changes/fighterTypes/brute`);
    expect((await office.release(second)).buildsOn).toEqual([]);
  });

  test('can put a row back as it is live', async () => {
    await workIn(null);
    const second = await cora.draft('equipment/rifle', { cost: 30 });
    await move(mo, first, 'approve', 'publish');
    await office.publish(second);
    expect((await office.live('equipment', 'rifle')).cost).toBe(30);
  });

  test('follows a correction of that release, and stays in view meanwhile', async () => {
    const second = await goOn();
    await move(cora, second, 'submit');
    await move(mo, first, 'requestChanges');
    expect(await cora.draft('equipment/rifle', { cost: 33 })).toBe(first);
    expect(await cora.get('/content/equipment/rifle')).toMatchObject({ cost: 33, rarity: 'Rare' });
    expect(optionsOf(await cora.edit('equipment/rifle', { rarity: 'Odd' }))).toEqual([second]);
    expect(await office.release(second)).toMatchObject({ status: 'in_review', conflicts: 0 });

    await office.publish(first);
    expect(await office.live('equipment', 'rifle')).toMatchObject({ cost: 33, rarity: null });
    await move(mo, second, 'approve', 'publish');
    expect(await office.live('equipment', 'rifle')).toMatchObject({ cost: 33, rarity: 'Rare' });
  });

  test('has a conflict if that release sets the same field anew', async () => {
    const second = await goOn();
    await workIn(first);
    await cora.edit(`fighterTypes/${type}`, { baseCost: 41 });
    expect(await office.release(second)).toMatchObject({ conflicts: 1, buildsOn: [{ id: first }] });
  });

  test('keeps its own edits and none of that release’s, if that is discarded', async () => {
    const second = await goOn();
    await move(cora, second, 'submit');
    await move(mo, second, 'approve');
    await move(mo, first, 'discard');
    expect(await changesOf(second)).toEqual([`created ${type}`, 'updated rifle']);
    expect(await office.release(second)).toMatchObject({
      status: 'changes_requested',
      authors: [cora.name],
      conflicts: 0,
      problems: [{ path: `fighterTypes/${type}` }],
    });
    expect((await cora.get('/release-notifications')).map(({ kind }) => kind)).toContain(
      'changes_requested',
    );

    await cora.edit(`fighterTypes/${type}`, { house: 'north' });
    await office.publish(second);
    expect(await office.live('equipment', 'rifle')).toMatchObject({ cost: 30, rarity: 'Rare' });
  });
});
