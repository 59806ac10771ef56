import { startApp } from '../../support/app.js';
import { fighter, gameOf, roster, SMALL_RULEBOOK, stash } from '../../support/small-rulebook.js';
import { officeOf } from '../releases/office.js';

const ONE_LEADER = {
  key: 'leader',
  name: 'Exactly one Leader',
  fighterCategories: ['LEADER'],
  min: 1,
  max: 1,
};
const TWO_BRUTES = { key: 'brutes', name: 'At most two Brutes', fighterTypes: ['brute'], max: 2 };
const NO_GUNS = {
  key: 'guns',
  name: 'No guns for a Scout',
  counts: 'equipment',
  per: 'fighter',
  fighterTypes: ['scout'],
  equipmentCategories: ['guns'],
  max: 0,
};
const SLOTS = { key: 'slots', name: 'Three slots', counts: 'slots', per: 'fighter', max: 3 };

let app, game, office;
let made = 0;
beforeAll(async () => {
  app = await startApp({ http: true });
  [game, office] = [gameOf(app), officeOf(app)];
  await game.import({ content: SMALL_RULEBOOK });
  await game.import({
    content: {
      equipmentCategories: [{ key: 'guns', name: 'Guns' }],
      fighterTypes: [{ key: 'guard', name: 'Guard', category: 'GANGER', baseCost: 40 }],
      equipment: [
        { key: 'cannon', name: 'Cannon', category: 'guns', cost: 90, slots: 2 },
        { key: 'charm', name: 'Charm', category: 'kit', cost: 5, slots: 0 },
      ],
      defaultAssignments: [{ key: 'guard-cannon', fighterType: 'guard', equipment: 'cannon' }],
      equipmentListItems: [{ fighterType: 'scout', equipment: 'knife', cost: null }],
    },
  });
});
afterAll(() => app.close());

const send = (method, path, body) => app.request(method, path, { body });
const get = async (path) => (await send('GET', path)).body;
const messagesOf = (notes) => notes.map(({ message }) => message);
const breachesIn = (notes) => notes.filter(({ isBreach }) => isBreach);
const chief = (key = 'chief', more) => fighter(key, 'chief', [], more);
const brutes = (...keys) => keys.map((key) => fighter(key, 'brute'));

async function only(...limits) {
  const stored = [...(await app.plugins.content.rulebook()).limits];
  await game.write(...stored.map(({ key }) => ({ section: 'limits', key, row: null })));
  await game.import({ content: { limits } });
}

/** Stores a new roster, and gives its path. */
async function muster(fighters, more) {
  const key = `gang${(made += 1)}`;
  await game.import({ rosters: [roster(key, fighters, more)] });
  return `/rosters/${key}`;
}

const notesOf = async (...given) => (await get(`${await muster(...given)}/notes`)).notes;
const breaches = async (...given) => messagesOf(breachesIn(await notesOf(...given)));

describe('a limit', () => {
  test('is saved with a warning if no fighter type has its category', async () => {
    const warningsOf = async (fighterCategories) =>
      (
        await send('POST', '/content/limits?dryRun=true', {
          name: 'One',
          max: 1,
          fighterCategories,
        })
      ).body.warnings;
    expect(await warningsOf(['LEADER'])).toEqual([]);
    expect(messagesOf(await warningsOf(['LEADER', 'LAEDER']))).toEqual([
      'No fighter type has the category Laeder.',
    ]);
  });

  test('notes too few and too many, in words', async () => {
    await only(ONE_LEADER);
    expect(await get(`${await muster([chief()])}/notes`)).toEqual({ isLegal: true, notes: [] });
    expect(await breaches([])).toEqual(['The roster has no such fighters, and needs at least 1.']);
    const promoted = fighter('bo', 'brute', [], { categoryOverride: 'LEADER' });
    expect(await get(`${await muster([chief(), promoted])}/notes`)).toMatchObject({
      isLegal: false,
      notes: [
        {
          check: 'limits',
          rule: 'leader',
          title: 'Exactly one Leader',
          by: 1,
          message: 'The roster has 2 such fighters (Chief, Bo), and may have at most 1.',
        },
      ],
    });
  });

  test('counts the wounded and captives, but not the dead, the sold or the archived', async () => {
    await only({ key: 'none', name: 'Nobody', max: 0 });
    const states = ['active', 'recovery', 'convalescence', 'captured', 'dead', 'sold'];
    const fighters = states.map((state) => chief(state, { state }));
    expect(await breaches([...fighters, chief('shelved', { archived: true }), stash([])])).toEqual([
      'The roster has 4 such fighters (Active, Recovery, Convalescence, Captured), and may have none.',
    ]);
  });

  test('counts a beast only by name, and only while its owner counts', async () => {
    await only(
      { key: 'size', name: 'One', max: 1 },
      { key: 'pets', name: 'No pets', fighterTypes: ['hound'], max: 0 },
    );
    const whistle = [{ equipment: 'whistle', childFighter: 'rex' }];
    const rex = fighter('rex', 'hound');
    expect(await breaches([fighter('bo', 'brute', whistle), rex])).toEqual([
      'The roster has 1 such fighter (Rex), and may have none.',
    ]);
    expect(await breaches([stash(whistle), rex])).toEqual([]);
    expect(await breaches([fighter('bo', 'brute', whistle, { state: 'dead' }), rex])).toEqual([]);
  });

  test('counts the slots of default and linked gear too, and none in the stash', async () => {
    await only(SLOTS);
    const gear = ['charm', 'rig', { equipment: 'drill', linkedParent: 'rig' }];
    expect(
      await breaches([fighter('gus', 'guard', gear), stash(['cannon', 'knife', 'rifle'])]),
    ).toEqual(['Gus fills 4 slots (Cannon, Charm, Rig, Drill), and may fill at most 3.']);
    const disarmed = fighter('gus', 'guard', gear, { disabledDefaults: ['guard-cannon'] });
    expect(await breaches([disarmed])).toEqual([]);
  });

  test('counts equipment across a roster, where all its rules match', async () => {
    const rules = [
      { house: 'north' },
      { attribute: 'creed', values: ['rebel'] },
      { fighterCategories: ['GANGER'] },
    ];
    await only({
      key: 'one',
      name: 'One cannon',
      counts: 'equipment',
      equipment: ['cannon'],
      max: 1,
      rules,
    });
    const armed = [fighter('gus', 'guard'), fighter('bo', 'brute', ['cannon', 'knife'])];
    const rebel = { attributeValues: ['rebel'] };
    expect(await breaches(armed, rebel)).toEqual([
      'The roster has 2 such items (Cannon, Cannon), and may have at most 1.',
    ]);
    expect(await breaches(armed)).toEqual([]);
    expect(await breaches(armed, { ...rebel, house: 'south' })).toEqual([]);
    expect(await breaches([armed[0], fighter('chief', 'chief', ['cannon'])], rebel)).toEqual([]);
  });

  test('says nothing once it is retired', async () => {
    await only({ ...ONE_LEADER, status: 'retired' });
    expect(await breaches([])).toEqual([]);
  });

  test.each([
    [{}, 'max'],
    [{ min: 0 }, 'max'],
    [{ min: 3, max: 2 }, 'max'],
    [{ max: -1 }, 'max'],
    [{ max: 1, per: 'fighter' }, 'per'],
    [{ max: 1, equipment: ['knife'] }, 'equipment'],
    [{ max: 1, fighterTypes: ['nobody'] }, 'fighterTypes[0]'],
  ])('is refused with %j', async (fields, path) => {
    const { status, body } = await send('POST', '/content/limits', { name: 'Odd', ...fields });
    expect([status, body.problems[0].path]).toEqual([422, path]);
  });

  test('is said back as a sentence', async () => {
    const guns = {
      ...NO_GUNS,
      key: 'pooled',
      per: 'roster',
      min: 1,
      max: 3,
      rules: [{ house: 'north' }],
    };
    await only(ONE_LEADER, NO_GUNS, SLOTS, guns);
    const book = await app.plugins.content.rulebook();
    expect(
      [...book.limits].map((row) => book.sections.get('limits').inWords(row, book)).sort(),
    ).toEqual([
      'A roster must have exactly 1 Leader fighter.',
      'Each Scout fighter may have no items of Guns.',
      'Each fighter may fill at most 3 slots with equipment.',
      'Together, a roster’s Scout fighters must have 1 to 3 items of Guns. Applies when the house is North.',
    ]);
  });
});

describe('gear that is on none of its buyer’s lists', () => {
  beforeAll(() => only());

  test('is noted part by part, and is no breach', async () => {
    const rifle = { equipment: 'rifle', weaponProfiles: ['slugs'], accessories: ['scope'] };
    const linked = { equipment: 'drill', linkedParent: 'knife' };
    const path = await muster([
      fighter('sam', 'scout', ['knife', rifle, linked]),
      fighter('gus', 'guard'),
      stash(['arm']),
    ]);
    const { isLegal, notes } = await get(`${path}/notes`);
    expect(isLegal).toBe(true);
    expect(messagesOf(notes)).toEqual(
      ['Rifle', 'Slugs for Rifle', 'Scope on Rifle'].map(
        (part) => `Sam has ${part}, which is on none of its buyer’s lists.`,
      ),
    );
  });

  test('goes by who bought it in a campaign, and by its holder if the stash did', async () => {
    const gang = [
      fighter('sam', 'scout', ['knife']),
      ...brutes('bo'),
      stash([{ key: 'spare', equipment: 'knife' }]),
    ];
    const path = await muster(gang, { state: 'campaign' });
    const move = async (key, to) =>
      (await send('POST', `${path}/assignments/${key}/move`, { to })).body.notes;
    expect(await move('knife', 'bo')).toEqual([]);
    expect(await move('spare', 'sam')).toEqual([]);
    expect(await move('spare', 'bo')).toMatchObject([{ check: 'lists', fighter: 'bo' }]);
  });
});

describe('an operation', () => {
  beforeAll(() => only(ONE_LEADER, TWO_BRUTES, NO_GUNS));
  const BRUTE = { name: 'Di', fighterType: 'brute' };

  test('goes ahead, and answers as its offer and its dry run foretold', async () => {
    const path = await muster([chief(), ...brutes('al', 'bo')]);
    const { items } = await get(`${path}/offers`);
    const offered = Object.fromEntries(
      items.map(({ key, addedNotes }) => [key, addedNotes.map(({ rule }) => rule)]),
    );
    expect(offered).toEqual({
      brute: ['brutes'],
      chief: ['leader'],
      guard: [],
      hound: [],
      scout: [],
    });

    const tried = await send('POST', `${path}/fighters?dryRun=true`, BRUTE);
    const done = await send('POST', `${path}/fighters`, BRUTE);
    expect(done).toMatchObject({ status: 201, body: tried.body });
    expect(done.body.addedNotes).toMatchObject([{ rule: 'brutes' }]);
    expect(done.body.notes).toEqual((await get(`${path}/notes`)).notes);
    expect((await send('POST', `${path}/undo`)).body).toMatchObject({
      notes: [],
      clearedNotes: [{ rule: 'brutes' }],
    });
  });

  test('is offered with what the item would add, and what each part adds beyond that', async () => {
    const path = await muster([chief(), fighter('sam', 'scout')]);
    const offer = await get(`${path}/fighters/sam/offers/cannon`);
    expect(offer.addedNotes.map(({ rule }) => rule)).toEqual(['guns', 'unlisted']);
    expect(messagesOf(offer.accessories[0].addedNotes)).toEqual([
      'Sam has Scope on Cannon, which is on none of its buyer’s lists.',
    ]);
  });

  test('is refused on request if it adds a breach or makes one worse, and writes nothing', async () => {
    for (const keys of [
      ['al', 'bo'],
      ['al', 'bo', 'cy'],
    ]) {
      const path = await muster([chief(), ...brutes(...keys)]);
      const before = [await get(path), await get(`${path}/ledger`)];
      const { status, body } = await send('POST', `${path}/fighters?refuse=breaches`, BRUTE);
      expect(status).toBe(409);
      expect(body).toMatchObject({
        detail: 'This would go against “At most two Brutes”.',
        addedNotes: [{ rule: 'brutes' }],
      });
      expect([await get(path), await get(`${path}/ledger`)]).toEqual(before);
    }
  });

  test('is not refused for leaving a breach alone, or for easing it', async () => {
    const path = await muster(brutes('al', 'bo', 'cy', 'di'));
    const hired = await send('POST', `${path}/fighters?refuse=breaches`, {
      name: 'Sam',
      fighterType: 'scout',
    });
    expect([hired.status, hired.body.notes.length, hired.body.addedNotes]).toEqual([201, 2, []]);
    expect((await send('DELETE', `${path}/fighters/al?refuse=breaches`)).status).toBe(200);
  });

  test('is refused for unlisted gear only by refuse=notes, and for a misspelt wish', async () => {
    const path = await muster([chief()]);
    const buy = async (refuse) =>
      (
        await send('POST', `${path}/fighters/chief/assignments?refuse=${refuse}`, {
          equipment: 'knife',
        })
      ).status;
    expect([await buy('notes'), await buy('true'), await buy('breaches')]).toEqual([409, 422, 201]);
  });

  test('in a batch is judged by where the batch ends', async () => {
    const path = await muster([chief()]);
    const hire = { operation: 'hire', name: 'Heir', fighterType: 'chief' };
    const run = (...operations) =>
      send('POST', `${path}/operations?refuse=breaches`, { operations });
    expect((await run(hire)).status).toBe(409);
    expect(await run(hire, { operation: 'deleteFighter', fighter: 'chief' })).toMatchObject({
      status: 200,
      body: { notes: [] },
    });
    const leaderless = await muster([]);
    const twice = await send('POST', `${leaderless}/operations?refuse=breaches`, {
      operations: [hire, hire],
    });
    expect(twice.status).toBe(409);
  });

  test('that is a transition answers and is refused alike', async () => {
    const path = await muster([chief()]);
    const die = (query) =>
      send('POST', `${path}/fighters/chief/transitions${query}`, { to: 'dead' });
    expect((await die('?refuse=breaches')).status).toBe(409);
    expect((await get(`${path}/fighters/chief/transitions`)).items).toEqual([]);
    expect((await die('?dryRun=true')).body.addedNotes).toMatchObject([{ rule: 'leader' }]);
    expect(await die('')).toMatchObject({
      status: 201,
      body: { addedNotes: [{ rule: 'leader' }] },
    });
    const started = await send('POST', `${path}/transitions?refuse=breaches`, { to: 'campaign' });
    expect(started.body).toMatchObject({ notes: [{ rule: 'leader' }], addedNotes: [] });
  });
});

describe('an impact', () => {
  const dryRun = async (bundle) =>
    (await send('POST', '/import?dryRun=true', bundle)).body.impact.legality;
  const keysOf = ({ items }) => items.map(({ key }) => key);
  const south = (key, fighters) => roster(key, fighters, { house: 'far' });
  const FEW = { ...TWO_BRUTES, rules: [{ house: 'far' }] };
  const SCOUTS = {
    key: 'scouts',
    name: 'No Scouts',
    fighterTypes: ['scout'],
    max: 0,
    rules: FEW.rules,
  };

  beforeAll(async () => {
    await game.import({
      content: { houses: [{ key: 'far', name: 'Far' }] },
      rosters: [
        south('two', brutes('al', 'bo')),
        south('three', brutes('al', 'bo', 'cy')),
        south('scouting', [fighter('sam', 'scout')]),
      ],
    });
    await only(FEW, SCOUTS);
  });

  test('of a release names who would break a limit, break it further, or become legal', async () => {
    const curator = await office.hire('curator');
    const id = await curator.draft('limits/brutes', { max: 1 });
    await curator.send('DELETE', '/content/limits/scouts');
    const { impact } = await get(`/releases/${id}/impact`);
    const { legal, illegal, rules } = impact.legality;
    expect(impact.rosters).toBe(0);
    expect([keysOf(illegal), keysOf(legal)]).toEqual([['two'], ['scouting']]);
    expect(
      rules.map(({ title, added, worse, cleared }) => [
        title,
        ...[added, worse, cleared].map(keysOf),
      ]),
    ).toEqual([
      ['At most two Brutes', ['two'], ['three'], []],
      ['No Scouts', [], [], ['scouting']],
    ]);
    expect((await get('/rosters/two/notes')).isLegal).toBe(true);
  });

  test('counts the holders of a merged duplicate as holders of its survivor', async () => {
    const bully = { key: 'bully', name: 'Bully', category: 'GANGER', baseCost: 60 };
    const gang = south('merging', [...brutes('al', 'bo'), fighter('cy', 'bully')]);
    await game.import({ content: { fighterTypes: [bully] }, rosters: [gang] });
    const merged = {
      content: { fighterTypes: [{ ...bully, status: 'retired', mergedInto: 'brute' }] },
    };
    expect(keysOf((await dryRun(merged)).illegal)).toEqual(['merging']);
    await game.import(merged);
    expect((await get('/rosters/merging/notes')).isLegal).toBe(false);
  });

  test('of an import compares a roster with the one that replaces it', async () => {
    const { legal } = await dryRun({ rosters: [south('three', brutes('al'))] });
    expect(keysOf(legal)).toEqual(['three']);
  });
});
