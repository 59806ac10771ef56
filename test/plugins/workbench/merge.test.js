import { mergedInto } from '../../../plugins/content/index.js';
import { startApp } from '../../support/app.js';
import { KEYS, randomWorld, seededRandom } from '../../support/random-world.js';
import { fighter, gameOf, roster, SMALL_RULEBOOK } from '../../support/small-rulebook.js';
import { officeOf } from '../releases/office.js';

const settings = { settlePriceChanges: true };
const bundle = (content, rosters) => ({ format: 'musterbook/1', content, rosters });

describe('a duplicate that a roster holds', () => {
  let app, game, office, curator, release;
  const post = (path, body) => app.request('POST', path, { body });
  const BUY = '/rosters/owls/fighters/ann/assignments';

  beforeAll(async () => {
    app = await startApp({ http: true, settings });
    [game, office] = [gameOf(app), officeOf(app)];
    await game.import(bundle(SMALL_RULEBOOK));
    const content = {
      equipment: [{ key: 'riffle', name: 'Riffle', category: 'kit', cost: 40 }],
      weaponProfiles: [
        { key: 'riffle-slugs', equipment: 'riffle', name: 'slugs', cost: 5 },
        { key: 'riffle-darts', equipment: 'riffle', name: 'Darts', cost: 2 },
      ],
      equipmentListItems: [
        { fighterType: 'brute', equipment: 'riffle', cost: 25 },
        { fighterType: 'brute', equipment: 'rifle', cost: 20 },
        { fighterType: 'chief', equipment: 'riffle', weaponProfile: 'riffle-darts', cost: 1 },
      ],
      equipmentLinks: [{ equipment: 'riffle', linkedEquipment: 'rifle', status: 'retired' }],
    };
    await game.import(bundle(content, [roster('owls', [fighter('ann', 'scout')])]));
    await post('/rosters/owls/transitions', { to: 'campaign', metadata: { budget: 500 } });
    const weaponProfiles = ['riffle-slugs', 'riffle-darts'];
    await post(BUY, { key: 'gun', equipment: 'riffle', weaponProfiles });
    await post(BUY, { key: 'knife', equipment: 'knife' });
    curator = await office.hire('curator');
  });
  afterAll(() => app.close());

  const merge = (row, into) => curator.send('POST', `/content/${row}/merge`, { into });
  const gun = async () => (await game.roster('owls')).fighters[0].assignments[0];

  test.each([
    ['equipment/riffle', 'riffle', 'Choose another row than this one.'],
    ['equipment/riffle', 'musket', 'There is no equipment "musket".'],
    ['houses/north', 'south', 'can be merged'],
  ])('%s is not merged into %s', async (row, into, message) => {
    const { status, body } = await merge(row, into);
    expect([status, body.detail]).toEqual([422, expect.stringContaining(message)]);
  });

  test('is merged in a draft, which previews its impact and moves nobody', async () => {
    const { body } = await merge('equipment/riffle', 'rifle');
    release = body.draft.id;
    expect(body.dropped).toEqual([
      'Rifle: cost stays 30¢, not 40¢',
      'Rifle: Slugs: cost stays 8¢, not 5¢',
      'Rifle for Brute: cost stays 20¢, not 25¢',
    ]);
    const { impact } = await office.get(`/releases/${release}/impact`);
    expect(impact.items).toMatchObject([
      { key: 'owls', before: { rating: 112 }, after: { rating: 105 }, credits: 7 },
    ]);
    expect((await gun()).equipment).toBe('riffle');
  });

  test('publishing moves the holder under one ledger entry, with what it paid', async () => {
    const before = new Date().toISOString();
    await office.publish(release);
    expect((await office.get('/rosters/owls/breakdown')).rating).toBe(105);
    await game.recalculate();

    expect(await gun()).toMatchObject({
      equipment: 'rifle',
      weaponProfiles: ['slugs', 'rifle-darts'],
      paid: { base: 30, 'weaponProfile:slugs': 8, 'weaponProfile:rifle-darts': 2 },
    });
    expect((await game.ledger('owls'))[0]).toMatchObject({
      kind: 'merge',
      description: `Rating -7¢, credits +7¢: Riffle was merged into Rifle, by ${curator.name}`,
    });
    expect((await office.get(`/rosters/owls/breakdown?at=${before}`)).rating).toBe(112);
    expect(await game.faults()).toEqual([]);

    const book = await app.plugins.content.rulebook();
    const listed = [...book.equipmentListItems].map(({ key, cost }) => `${key} ${cost}`);
    expect(listed.sort()).toEqual(['brute~rifle 20', 'chief~rifle~rifle-darts 1']);
    expect(book.equipmentLinks.where('linkedEquipment', 'rifle')).toEqual([]);
  });

  test('an operation from before the merge can still be undone', async () => {
    expect((await post('/rosters/owls/undo')).status).toBe(200);
    const { fighters, credits } = await game.roster('owls');
    expect([fighters[0].assignments.map((held) => held.equipment), credits]).toEqual([
      ['rifle'],
      410,
    ]);
  });

  test('the old key resolves in reads, purchases, content and imported rosters', async () => {
    expect(await office.get('/content/equipment/riffle')).toMatchObject({ mergedInto: 'rifle' });
    expect((await office.get('/rosters/owls/fighters/ann/offers/riffle')).key).toBe('rifle');

    const loadout = { equipment: 'riffle', weaponProfiles: ['riffle-slugs'] };
    const survivors = { equipment: 'rifle', weaponProfiles: ['slugs'] };
    await post(BUY, loadout);
    expect((await game.roster('owls')).fighters[0].assignments[1]).toMatchObject(survivors);

    const listed = { fighterType: 'hound', equipment: 'riffle', cost: 3 };
    const twice = [listed, { ...listed, equipment: 'rifle', cost: 4 }];
    const rosters = [roster('rats', [fighter('cy', 'hound', [loadout])])];
    const { warnings } = await game.import(bundle({ equipmentListItems: twice }, rosters));
    expect(warnings).toMatchObject([{ message: expect.stringContaining('is given twice') }]);
    expect((await game.roster('rats')).fighters[0].assignments).toMatchObject([
      { ...survivors, rating: 12 },
    ]);
    const { body } = await post('/content/equipmentListItems', { ...listed, fighterType: 'scout' });
    expect(body.row.key).toBe('scout~rifle');
  });

  test('its name means the survivor in a sheet, and the workbook carries the merge', async () => {
    const sheet = Buffer.from('Fighter type,Equipment,Cost\nChief,Riffle,9\n');
    expect((await post('/import?filename=list.csv', sheet)).body.detail).toBeUndefined();
    expect(await office.live('equipmentListItems', 'chief~rifle')).toMatchObject({ cost: 9 });

    const headers = { authorization: `Bearer ${app.tokens.admin}` };
    const answer = await fetch(`${app.url}/api/v1/export/workbook`, { headers });
    const body = Buffer.from(await answer.arrayBuffer());
    const empty = await startApp({ http: true });
    try {
      const imported = await empty.request('POST', '/import?filename=all.xlsx', { body });
      expect(imported.body.detail).toBeUndefined();
      const contentOf = async (site) => (await site.request('GET', '/export')).body.content;
      expect(await contentOf(empty)).toEqual(await contentOf(app));
    } finally {
      await empty.close();
    }
  });

  test('it cannot be restored by itself, but a revert brings it back and leaves the holders', async () => {
    const restore = await post('/content/equipment/riffle/transitions', { to: 'active' });
    expect(restore.body.detail).toContain('revert the release that merged it');

    await office.publish((await curator.send('POST', `/releases/${release}/revert`)).body.id);
    await game.recalculate();
    expect(await office.live('equipment', 'riffle')).toMatchObject({
      status: 'active',
      mergedInto: null,
    });
    expect((await gun()).equipment).toBe('rifle');
    expect(await game.faults()).toEqual([]);
  });
});

describe('a merge among other work', () => {
  let app, game, office;
  let count = 0;
  const post = (path, body) => app.request('POST', path, { body });
  const item = (key, cost) => ({ key, name: key, category: 'kit', cost });

  beforeAll(async () => {
    app = await startApp({ http: true });
    [game, office] = [gameOf(app), officeOf(app)];
    await game.import(bundle(SMALL_RULEBOOK));
  });
  afterAll(() => app.close());

  /** Two new items, of which the duplicate has a profile, and a curator to merge them. */
  async function twins(more = () => ({})) {
    const [old, kept] = [`old${(count += 1)}`, `kept${count}`];
    const weaponProfiles = [{ key: `${old}-darts`, equipment: old, name: 'Darts', cost: 2 }];
    const equipment = [item(old, 10), item(kept, 20)];
    await game.import(bundle({ equipment, weaponProfiles, ...more(old, kept) }));
    const curator = await office.hire('curator');
    const merge = async (from = old, into = kept) =>
      (await curator.send('POST', `/content/equipment/${from}/merge`, { into })).body;
    return { old, kept, curator, merge };
  }

  const problemsOf = async (id) => (await office.release(id)).problems.map((each) => each.message);
  const listed = (equipment, cost) => ({ fighterType: 'scout', equipment, cost });

  test('is repeated in its draft when live rows have come to name the duplicate', async () => {
    const { old, kept, merge } = await twins();
    const { id } = (await merge()).draft;
    expect((await merge()).detail).toBe(`into: ${old} has already been merged into ${kept}.`);
    expect((await merge('knife', old)).detail).toContain(`already been merged into ${kept}.`);

    const darts = { ...listed(old, 1), weaponProfile: `${old}-darts` };
    const weaponProfiles = [{ key: `${old}-nets`, equipment: old, name: 'Nets', cost: 4 }];
    await game.import(bundle({ equipmentListItems: [listed(old, 7), darts], weaponProfiles }));
    expect(await problemsOf(id)).toContainEqual(expect.stringContaining('merge it again'));
    await merge();
    await office.publish(id);

    const book = await app.plugins.content.rulebook();
    const keysIn = (table) => table.where('equipment', kept).map(({ key }) => key);
    expect(keysIn(book.weaponProfiles).sort()).toEqual([`${kept}-darts`, `${kept}-nets`]);
    expect(keysIn(book.equipmentListItems).sort()).toEqual([
      `scout~${kept}`,
      `scout~${kept}~${kept}-darts`,
    ]);
  });

  test('an older draft does not write over the survivor’s price, nor undo half the merge', async () => {
    const { old, kept, merge } = await twins((_old, kept) => ({
      equipmentListItems: [listed(kept, 50)],
    }));
    const [lister, pricer] = [await office.hire('curator'), await office.hire('curator')];
    const list = (await lister.send('POST', '/content/equipmentListItems', listed(old, 2))).body;
    const price = await pricer.draft(`equipment/${old}`, { cost: 11 });
    await office.publish((await merge()).draft.id);

    await expect(office.publish(list.draft.id)).rejects.toThrow(
      `After a merge, this would replace ${kept} for Scout.`,
    );
    expect(await problemsOf(price)).toEqual([
      `${old} has been merged into ${kept}. Make this change there, or revert the release that merged it.`,
    ]);
  });

  test('once reverted, it stops an undo from giving the duplicate back, and can be made again', async () => {
    const { old, kept, curator, merge } = await twins();
    const gun = { equipment: old, weaponProfiles: [`${old}-darts`] };
    await game.import({ rosters: [roster('larks', [fighter('al', 'scout', [gun])])] });
    await post('/rosters/larks/fighters/al/assignments', { equipment: 'knife' });
    const { id } = (await merge()).draft;
    await office.publish(id);
    await game.recalculate();
    await office.publish((await curator.send('POST', `/releases/${id}/revert`)).body.id);
    await game.recalculate();

    expect((await post('/rosters/larks/undo')).body.detail).toContain('which was then reverted');
    const darts = () => office.live('weaponProfiles', `${kept}-darts`);
    expect((await darts()).status).toBe('retired');

    await office.publish((await merge()).draft.id);
    expect((await darts()).status).toBe('active');
    expect((await post('/rosters/larks/undo')).status).toBe(200);
    expect((await game.roster('larks')).fighters[0].assignments).toMatchObject([
      { equipment: kept },
    ]);
    expect(await game.faults()).toEqual([]);
  });

  test('is refused if it would put two rungs at one position of a ladder', async () => {
    const rung = (equipment, name) => ({ key: name, name, equipment, position: 1, cost: 5 });
    const { merge } = await twins((old, kept) => ({
      upgrades: [rung(old, 'Bayonet'), rung(kept, 'Drum')],
    }));
    expect((await merge()).detail).toContain('Bayonet and Drum would share position 1');
  });

  test('tells players of the merge and of what the survivor gains, and not of each row moved', async () => {
    const { old, kept, merge } = await twins((old) => ({
      equipmentListItems: [listed(old, 7)],
      defaultAssignments: [{ key: 'given', fighterType: 'brute', equipment: old }],
    }));
    const { id } = (await merge()).draft;
    const lines = async () => (await office.get(`/releases/${id}/notes`)).match(/^- .*/gm);
    const expected = [
      `- ${old}: merged into ${kept}`,
      `- ${kept}: Darts: new, 2¢`,
      `- ${kept} for Scout: new, 7¢`,
    ];
    expect(await lines()).toEqual(expected);
    await office.publish(id);
    expect(await lines()).toEqual(expected);
  });

  test('a fighter type gains the duplicate’s starting abilities, and what is lost is named', async () => {
    const type = (key, more) => ({ key, name: key, category: 'GANGER', baseCost: 40, ...more });
    const abilities = ['aim', 'hide'].map((key) => ({ key, name: key }));
    const fighterTypes = [
      type('Sniper', { abilities: ['aim'], primaryGroups: ['Shooting'] }),
      type('Snipper', { abilities: ['hide', 'aim'], primaryGroups: ['Cunning'] }),
    ];
    await game.import(bundle({ abilities, fighterTypes }));
    const { body } = await post('/content/fighterTypes/Snipper/merge', { into: 'Sniper' });
    expect(body.dropped).toEqual(['Sniper: primary groups stays Shooting, not Cunning']);
    expect((await office.live('fighterTypes', 'Sniper')).abilities).toEqual(['aim', 'hide']);
  });
});

const SEEDS = Array.from({ length: Number(process.env.PROPERTY_ROUNDS ?? 12) / 4 }, (_, at) => at);

test.each(SEEDS)(
  'random merges do what their previews say, and stay right (seed %d)',
  async (seed) => {
    const random = seededRandom(seed + 1);
    const app = await startApp({ http: true, settings });
    const [game, office] = [gameOf(app), officeOf(app)];
    const totals = async () =>
      Object.fromEntries(
        (await app.database.rows('SELECT key, rating, stash, credits FROM rosters')).map(
          ({ key, ...figures }) => [key, figures],
        ),
      );
    try {
      await game.import(randomWorld(random, 10));
      const curator = await office.hire('curator');
      let [merges, moved] = [0, 0];
      for (let round = 0; round < 5; round += 1) {
        // Two in one release make chains.
        let id;
        for (const section of random.some(['equipment', 'equipment', 'fighterTypes'], 0.7)) {
          const [source, into] = [random.pick(KEYS[section]), random.pick(KEYS[section])];
          const { status, body } = await curator.send(
            'POST',
            `/content/${section}/${source}/merge`,
            {
              into,
            },
          );
          if (status === 200) [id, merges] = [body.draft.id, merges + 1];
          else
            expect(body.detail).toMatch(
              /another row|already|retired|upgrade mode|one ladder|cycle/,
            );
        }
        if (!id) continue;

        const { impact } = await office.get(`/releases/${id}/impact`);
        const expected = await totals();
        for (const { key, after, credits } of impact.items) {
          expected[key] = { ...after, credits: expected[key].credits + (credits ?? 0) };
        }
        await office.publish(id);
        expect(await game.faults()).toEqual([]);
        await game.recalculate();
        expect(await totals()).toEqual(expected);
        expect(await game.faults()).toEqual([]);
        moved += impact.rosters;
      }
      expect([merges > 0, moved > 0]).toEqual([true, true]);

      const exported = await office.get('/export');
      const gone = Object.values(exported.content).flat().filter(mergedInto);
      const held = JSON.stringify(exported.rosters);
      expect(gone.filter(({ key }) => new RegExp(`[":]${key}"`).test(held))).toEqual([]);
      expect(await game.import(exported)).toMatchObject({ created: 0, updated: 0 });
    } finally {
      await app.close();
    }
  },
);
