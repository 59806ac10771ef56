import { put, remove } from '../../../plugins/content/index.js';
import { startApp } from '../../support/app.js';
import { fighter, gameOf, roster, SMALL_RULEBOOK } from '../../support/small-rulebook.js';
import { officeOf } from './office.js';

let app, game, office, curator;
beforeAll(async () => {
  app = await startApp({ http: true });
  [game, office] = [gameOf(app), officeOf(app)];
  await importRosters(
    { content: SMALL_RULEBOOK },
    roster('owls', [fighter('ann', 'scout', ['rifle'])]),
  );
});
beforeEach(async () => {
  await game.reset();
  curator = await office.hire('curator');
});
afterAll(() => app.close());

const importRosters = (more, ...rosters) =>
  game.import({ format: 'musterbook/1', ...more, rosters });
const item = (key, cost) => ({ key, name: key, category: 'kit', cost });
const changesOf = async (id, query = '') =>
  (await office.get(`/releases/${id}/changes${query}`)).items;
const kindsOf = async (id) =>
  Object.fromEntries((await changesOf(id)).map(({ key, kind }) => [key, kind]));

describe('a draft', () => {
  test('opens with the first save, and is seen by its curator alone', async () => {
    await curator.edit('equipment/rifle', { cost: 30 });
    expect(await curator.get('/draft')).toEqual({ live: false, release: null });

    const id = await curator.draft('equipment/rifle', { cost: 35 });
    expect(await curator.draft('equipment/knife', { cost: 20 })).toBe(id);
    expect((await curator.get('/draft')).release).toMatchObject({ id, changeCount: 2 });
    expect((await curator.get('/content/equipment/rifle')).cost).toBe(35);
    expect((await (await office.hire('curator')).get('/content/equipment/rifle')).cost).toBe(30);
    expect(await game.roster('owls')).toMatchObject({ rating: 80, dirty: false });
  });

  test('is opened once by simultaneous first saves', async () => {
    const ids = await Promise.all(
      ['rifle', 'knife', 'arm'].map((key) => curator.draft(`equipment/${key}`, { cost: 1 })),
    );
    expect(new Set(ids).size).toBe(1);
    expect((await office.release(ids[0])).changeCount).toBe(3);
  });

  test('holds rows that refer to one another, and keeps a stat line in order', async () => {
    const stats = { Range: '8', Ammo: '4+', D: '1' };
    await curator.send('POST', '/content/equipment', item('bow', 25));
    const { body } = await curator.import({
      weaponProfiles: [{ key: 'barbs', name: 'Barbs', equipment: 'bow', cost: 5, stats }],
      equipmentListItems: [{ fighterType: 'scout', equipment: 'bow', cost: 20 }],
    });
    expect(await office.live('equipment', 'bow')).toBeUndefined();

    await office.publish(body.draft.id);
    const published = await office.live('weaponProfiles', 'barbs');
    expect(Object.keys(published.stats)).toEqual(['Range', 'Ammo', 'D']);
    expect((await curator.get('/draft')).release).toBeNull();
  });

  test('refuses what live content would refuse', async () => {
    expect((await curator.edit('equipment/rifle', { category: 'nope' })).status).toBe(422);
    expect((await curator.send('DELETE', '/content/fighterTypes/scout')).status).toBe(409);
    expect((await curator.get('/draft')).release).toBeNull();
  });

  test('loses a change that is edited back, or taken out', async () => {
    const id = await curator.draft('equipment/rifle', { cost: 35 });
    await curator.edit('equipment/knife', { status: 'retired' });
    await curator.edit('equipment/arm', { cost: 1 });
    await curator.edit('equipment/rifle', { cost: 30 });
    await curator.send('DELETE', `/releases/${id}/changes/equipment/arm`);
    expect(await kindsOf(id)).toEqual({ knife: 'retired' });
  });

  test('tells its changes in words, paged and filtered', async () => {
    const id = await curator.draft('equipment/rifle', { cost: 0 });
    await curator.edit('fighterTypes/scout', { house: 'south' });
    const first = await office.get(`/releases/${id}/changes?limit=1`);
    expect(first).toMatchObject({
      total: 2,
      items: [
        { title: 'Scout (South)', fields: [{ label: 'House', before: 'none', after: 'South' }] },
      ],
    });
    for (const query of [
      `?cursor=${first.next}`,
      '?flagged=true',
      '?search=RIF',
      '?section=equipment',
    ]) {
      expect(await changesOf(id, query)).toMatchObject([{ key: 'rifle' }]);
    }
  });

  test('that live content has made invalid says so, and can still be mended', async () => {
    await game.write(put('accessories', { key: 'sling', name: 'Sling', cost: 5 }));
    const { body } = await curator.import({
      defaultAssignments: [
        { key: 'slung', fighterType: 'scout', equipment: 'knife', accessories: ['sling'] },
      ],
    });
    const { id } = body.draft;
    await game.write(remove('accessories', 'sling'));

    const message = 'Scout starts with Knife: There is no accessory "sling".';
    expect((await office.release(id)).problems).toEqual([
      { path: 'defaultAssignments/slung', message },
    ]);
    expect((await office.get(`/releases/${id}/impact`)).status).toBe('blocked');
    expect((await curator.send('GET', `/releases/${id}/impact/rosters/owls`)).status).toBe(409);
    const dryRun = await curator.import({ equipment: [item('rifle', 1)] }, '?dryRun=true');
    expect(dryRun.body).toMatchObject({ updated: 1, impact: null });
    expect((await curator.move(id, 'submit')).body.detail).toContain(message);

    await curator.edit('defaultAssignments/slung', { accessories: [] });
    expect((await curator.move(id, 'submit')).status).toBe(201);
  });

  test('cannot delete a row that a roster has taken since', async () => {
    await game.write(put('equipment', item('flute', 5)));
    await curator.send('DELETE', '/content/equipment/flute');
    const { id } = (await curator.get('/draft')).release;
    await importRosters({}, roster('pipers', [fighter('bo', 'brute', ['flute'])]));
    await expect(office.publish(id)).rejects.toThrow('in use by 1 roster (Pipers)');
  });

  test('is shared by those who choose it, and refuses the slower of two edits', async () => {
    const id = await curator.draft('equipment/rifle', { cost: 35 });
    const base = await curator.get('/content/equipment/rifle');
    const colleague = await office.hire('curator');
    await colleague.send('PUT', '/draft', { release: id });
    await colleague.edit('equipment/knife', { cost: 20 });
    expect(await office.release(id)).toMatchObject({ authors: { length: 2 }, changeCount: 2 });

    const save = (who, cost) =>
      who.send('POST', `/releases/${id}/changes`, {
        changes: [{ section: 'equipment', base, row: { ...base, cost } }],
      });
    const answers = await Promise.all([save(curator, 40), save(colleague, 45)]);
    expect(answers.map(({ status }) => status).sort()).toEqual([200, 409]);
  });
});

describe('a live write without a draft', () => {
  const latest = async () => (await office.get('/releases?limit=1')).items[0];

  test('is recorded as a release, which the ledger links to', async () => {
    const admin = await office.hire('admin');
    expect((await admin.send('PUT', '/draft', { release: null })).status).toBe(403);
    await admin.edit('equipment/rifle', { cost: 35 });
    await game.recalculate();

    const release = await latest();
    expect(release).toMatchObject({ status: 'published', direct: true, authors: [admin.name] });
    const [{ causes }] = await game.ledger('owls');
    expect(causes).toMatchObject([
      { link: `/admin/resources/releases/records/${release.id}/show` },
    ]);
  });

  test('is recorded for a moderator’s retirement too', async () => {
    const moderator = await office.hire('moderator');
    await moderator.send('POST', '/content/equipment/knife/transitions', { to: 'retired' });
    const { id, name } = await latest();
    expect([name, await kindsOf(id)]).toEqual(['Retired Knife', { knife: 'retired' }]);
  });
});

describe('a row that changed after it was drafted', () => {
  async function conflict() {
    const id = await curator.draft('equipment/rifle', { cost: 35 });
    await office.approve(id);
    await game.edit('equipment', 'rifle', { cost: 32, rarity: 'Rare' });
    const { contentVersion } = await curator.get(`/releases/${id}/conflicts`);
    const choose = (keep) =>
      curator.send('POST', `/releases/${id}/resolutions`, {
        contentVersion,
        choices: [{ section: 'equipment', key: 'rifle', keep }],
      });
    return { id, choose };
  }

  test('stops publishing, with its base, live and draft values', async () => {
    const { id } = await conflict();
    const { status, body } = await (await office.hire('moderator')).move(id, 'publish');
    expect(status).toBe(409);
    expect(body.conflicts[0].fields).toMatchObject([
      { label: 'Cost', base: '30¢', live: '32¢', draft: '35¢' },
      { label: 'Rarity', base: 'none', live: 'Rare', draft: 'none' },
    ]);
    expect((await office.release(id)).status).toBe('approved');
  });

  test.each([
    ['live', { cost: 32, rarity: 'Rare' }],
    ['draft', { cost: 35, rarity: null }],
    ['combined', { cost: 35, rarity: 'Rare' }],
  ])('is settled by keeping %s, which needs a new review', async (keep, expected) => {
    const { id, choose } = await conflict();
    expect((await choose(keep)).status).toBe(204);
    const { status, conflicts, changeCount } = await office.release(id);
    expect([status, conflicts]).toEqual(['draft', 0]);
    if (changeCount > 0) await office.publish(id);
    expect(await office.live('equipment', 'rifle')).toMatchObject(expected);
  });

  test('is not settled by another edit, nor by a choice made before it changed again', async () => {
    const { id, choose } = await conflict();
    await curator.send('PUT', '/draft', { release: id });
    await curator.edit('equipment/rifle', { cost: 36 });
    await game.edit('equipment', 'rifle', { cost: 33 });
    expect((await choose('draft')).body.detail).toContain('has changed again');
    expect((await office.release(id)).conflicts).toBe(1);
  });

  test('is no conflict if both sides made the same change', async () => {
    const id = await curator.draft('equipment/rifle', { cost: 35 });
    await curator.edit('equipment/knife', { cost: 20 });
    await game.edit('equipment', 'rifle', { cost: 35 });
    await office.publish(id);
    expect(await kindsOf(id)).toEqual({ knife: 'updated' });
  });
});

describe('reverting', () => {
  async function published(content) {
    const { id } = (await curator.import(content)).body.draft;
    await office.publish(id);
    return id;
  }
  const revert = (id) => curator.send('POST', `/releases/${id}/revert`);

  test('retires what has come into use, with all that it refers to, and deletes the rest', async () => {
    const values = ['lawful', 'rebel', 'mystic', 'unchosen'].map((key) => ({ key, name: key }));
    const id = await published({
      equipmentCategories: [{ key: 'thrown', name: 'Thrown' }],
      equipment: [{ ...item('spear', 10), category: 'thrown' }, item('dart', 5)],
      equipmentListItems: [{ fighterType: 'scout', equipment: 'dart', cost: 1 }],
      attributes: [{ key: 'creed', name: 'Creed', values }],
    });
    const spears = roster('spears', [fighter('cy', 'brute', ['spear'])], {
      attributeValues: ['mystic'],
    });
    await importRosters({}, spears);

    const { body: inverse } = await revert(id);
    expect(inverse).toMatchObject({ status: 'draft', reverts: id });
    expect(await kindsOf(inverse.id)).toEqual({
      thrown: 'retired',
      spear: 'retired',
      dart: 'deleted',
      'scout~dart': 'deleted',
      creed: 'updated',
    });
    await office.publish(inverse.id);
    const creed = await office.live('attributes', 'creed');
    expect(creed.values.map(({ key }) => key)).toEqual(['lawful', 'rebel', 'mystic']);
    expect((await office.release(id)).revertedBy).toMatchObject([{ id: inverse.id }]);
    expect((await revert(id)).body.detail).toContain('undone already');
    await importRosters({}, roster('spears', []));
  });

  test('does not silently undo a later change to the same row', async () => {
    const id = await published({ equipment: [item('rifle', 35)] });
    await game.edit('equipment', 'rifle', { cost: 40 });
    expect((await office.release((await revert(id)).body.id)).conflicts).toBe(1);
  });

  test('is refused for a release that is not published', async () => {
    expect((await revert(await curator.draft('equipment/rifle', { cost: 1 }))).status).toBe(409);
  });
});
