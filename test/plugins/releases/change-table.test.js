import { whereTheyDiffer } from '../../../plugins/releases/change-table/lines.js';
import { startStaffedApp } from './staff.js';

let app, hire, curator, moderator, id;
beforeAll(async () => {
  ({ app, hire } = await startStaffedApp());
  await app.work((work) => app.plugins.exchange.loadSample(work));
});
afterAll(() => app.close());

const save = async (...changes) => {
  const { status, body } = await curator.send('POST', `/releases/${id}/changes`, { changes });
  if (status !== 200) throw new Error(body.detail);
};
const live = async (section, key) => (await app.plugins.content.rulebook())[section].get(key);
const edited = async (section, key, fields) => ({
  section,
  row: { ...(await live(section, key)), ...fields },
});
const item = async (key, name, cost) => {
  const { category } = await live('equipment', 'long-rifle');
  return { section: 'equipment', row: { key, name, category, cost } };
};
const listed = (equipment, cost) => ({
  section: 'equipmentListItems',
  row: { fighterType: 'stoker', equipment, cost },
});
const table = (query = '', who = moderator) => who.get(`/releases/${id}/table?${query}`);

/** A line as it reads. */
function told({ text, name, isPart, since, values }) {
  const figures = values?.label && `${values.label} ${values.before} → ${values.after}`;
  return [isPart && '-', name, since, text, figures].filter(Boolean).join(' ');
}
const lines = async (...given) => (await table(...given)).lines.map(told);

beforeEach(async () => {
  [curator, moderator] = [await hire('curator'), await hire('moderator')];
  ({ id } = (await curator.send('POST', '/releases', { name: 'Errata' })).body);
  await save(
    await item('zither', 'Zither', 5),
    await item('anvil', 'Anvil', 0),
    {
      section: 'upgrades',
      row: { key: 'pegs', equipment: 'zither', name: 'Pegs', cost: 1, position: 1 },
    },
    listed('zither', 4),
    await edited('equipment', 'long-rifle', { cost: 35, rarity: 'Odd' }),
    await edited('equipmentListItems', 'stoker~scrap-carbine', { cost: 18 }),
  );
});

describe('the table of a release', () => {
  test('has price changes first, and each part under its owner', async () => {
    expect(await lines()).toEqual([
      '2 price changes',
      'Stoker (Cinder Guild)',
      '- Scrap carbine Cost 15¢ → 18¢',
      'Long rifle Cost 30¢ → 35¢',
      expect.stringMatching(/^Rarity .* → Odd$/),
      '4 other changes',
      'Stoker (Cinder Guild)',
      '- Zither',
      'Anvil',
      'Set to 0¢',
      'Zither',
      '- Pegs',
    ]);
  });

  test('takes a first list price for a price change, unless it is the usual one', async () => {
    const { cost } = await live('equipment', 'flare-pistol');
    await save(listed('flare-pistol', cost));
    expect((await table()).overview.prices).toBe(2);
    await save(listed('flare-pistol', cost + 1));
    expect(await lines('only=prices')).toContain(
      `- Flare pistol Cost ${cost}¢ usually → ${cost + 1}¢`,
    );
  });

  test('shows by each count just as many changes as that says', async () => {
    const change = { section: 'equipment', key: 'zither' };
    await moderator.send('POST', `/releases/${id}/comments`, { text: 'Why?', change });
    const { overview } = await table();
    const counts = [
      ...['prices', 'flagged', 'commented'].map((only) => [`only=${only}`, overview[only]]),
      ...Object.entries(overview.kinds).map(([kind, count]) => [`kind=${kind}`, count]),
      ...overview.sections.flatMap(({ section, kinds }) =>
        Object.entries(kinds).map(([kind, count]) => [`section=${section}&kind=${kind}`, count]),
      ),
      ['search=ZITH', 3],
    ];
    expect(counts.map(([, count]) => count)).toEqual([2, 1, 1, 2, 4, 1, 2, 1, 1, 1, 3]);
    for (const [query, count] of counts) {
      const shown = (await table(query)).lines.filter(({ is }) => is === 'change');
      expect([query, shown.length]).toEqual([query, count]);
    }
  });

  test('gives any stretch of its lines', async () => {
    expect(await lines('cursor=3&limit=4')).toEqual((await lines()).slice(3, 7));
  });

  test('cuts two long texts down to where they differ', () => {
    const stats = (save) => `Move 5, Skill 4, Strength 3, Save ${save} Wounds 1, Attacks 2`;
    expect(whereTheyDiffer({ label: '', before: stats('5,'), after: stats('4,') })).toMatchObject({
      before: '… Save 5, Wounds …',
      after: '… Save 4, Wounds …',
    });
  });

  test('tells a change in full, with the fields that stay', async () => {
    const { row } = await moderator.get(`/releases/${id}/table/equipment/long-rifle`);
    expect(row.fields).toContainEqual(expect.objectContaining({ before: '30¢', after: '35¢' }));
    expect(row.fields[0]).toMatchObject({ before: 'Long rifle', after: 'Long rifle' });
    expect(await moderator.get(`/releases/${id}/table/equipment/none`)).toEqual({ row: null });
  });
});

describe('a second review', () => {
  beforeEach(() => curator.move(id, 'submit'));
  const comment = () => moderator.send('POST', `/releases/${id}/comments`, { text: 'Hm.' });
  async function correct(cost) {
    await save(await item('zither', 'Zither', cost));
    await curator.move(id, 'submit');
  }

  test('opens on what was added, altered and taken out since this moderator’s own', async () => {
    await moderator.move(id, 'requestChanges');
    expect((await table()).sinceReview).toBeNull();
    await save(await item('oboe', 'Oboe', 9));
    await curator.send('DELETE', `/releases/${id}/changes/equipment/anvil`);
    await curator.send('DELETE', `/releases/${id}/changes/equipmentListItems/stoker~scrap-carbine`);
    await curator.send('PATCH', `/releases/${id}`, { name: 'Spring errata' });
    await correct(6);

    expect((await table()).sinceReview).toMatchObject({
      counts: { added: 1, altered: 1, takenOut: 2 },
      formerName: 'Errata',
    });
    expect(await lines()).toEqual([
      '2 price changes',
      'Stoker (Cinder Guild)',
      '- Scrap carbine takenOut Cost 18¢ → 15¢',
      'Zither altered Cost 5¢ → 6¢',
      '2 other changes',
      'Anvil takenOut',
      'Oboe added',
    ]);
    expect((await table('show=all')).matching).toBe(5);
    expect(await table('', await hire('moderator'))).toMatchObject({
      sinceReview: null,
      matching: 5,
    });
  });

  test('starts from a first comment, and moves on only with a verdict', async () => {
    await comment();
    await correct(6);
    await comment();
    await correct(7);
    expect(await lines()).toEqual(['Zither altered Cost 5¢ → 7¢']);
    await moderator.move(id, 'approve');
    await correct(8);
    expect(await lines()).toEqual(['Zither altered Cost 7¢ → 8¢']);
  });

  test('does not count what was edited while the moderator had the page open', async () => {
    await comment();
    const { revision } = await moderator.get(`/releases/${id}`);
    await correct(6);
    await moderator.move(id, 'requestChanges', { revision });
    await correct(7);
    expect(await lines()).toEqual(['Zither altered Cost 5¢ → 7¢']);
  });
});

test('a review lists only the health findings that the release would add', async () => {
  await app.request('POST', '/content/equipment', { body: (await item('odd', 'Odd', 'D6')).row });
  await save(await item('twin', 'Long rifles', 30));
  const checks = await moderator.get(`/workbench/added-findings?release=${id}&limit=5`);
  expect(checks.filter(({ count }) => count > 0)).toMatchObject([
    { name: 'duplicates', count: 1, findings: [{ row: { key: 'twin' } }] },
  ]);
});
