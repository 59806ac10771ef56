import { extensionsSchema } from '../../cli/extensions.js';
import { officeOf } from '../plugins/releases/office.js';
import { startApp } from '../support/app.js';
import { fighter, gameOf, roster, SMALL_RULEBOOK } from '../support/small-rulebook.js';

test('a site with another currency words every amount in it', async () => {
  const currency = { name: 'gold crowns', sign: 'gc' };
  const app = await startApp({ http: true, settings: { currency, settlePriceChanges: true } });
  try {
    const [game, office] = [gameOf(app), officeOf(app)];
    const rosters = [roster('band', [fighter('ada', 'scout', ['rifle'])])];
    await game.import({ format: 'musterbook/1', content: SMALL_RULEBOOK, rosters });
    const post = async (path, body) => (await app.request('POST', path, { body })).body;
    const curator = await office.hire('curator');
    const id = await curator.draft('equipment/rifle', { cost: 0 });

    const answers = {
      start: await post('/rosters/band/transitions', { to: 'campaign', metadata: { budget: 70 } }),
      refusal: await post('/rosters/band/fighters/ada/assignments', { equipment: 'knife' }),
      changes: await office.get(`/releases/${id}/changes`),
      comparison: await office.get(`/releases/${id}/impact/rosters/band`),
      breakdown: await office.get('/rosters/band/breakdown'),
      warning: (await curator.edit('equipment/knife', { cost: '2D6' })).body,
      ledger: await office
        .publish(id)
        .then(game.recalculate)
        .then(() => game.ledger('band')),
    };
    expect(answers.refusal.detail).toBe('That takes 15 gc, and Band has 0 gc.');
    expect(answers.start.warning).toBe('Band is 10 gc over budget, and gets no gold crowns.');
    for (const [name, answer] of Object.entries(answers)) {
      expect([name, JSON.stringify(answer)]).toEqual([
        name,
        expect.stringMatching(/^[^¢]*\d gc[^¢]*$/),
      ]);
    }
  } finally {
    await app.close();
  }
});

test.each(['gc', { sign: 'gc' }, { name: 'crowns', sign: '' }])(
  'the currency %j is refused with an example',
  (currency) => {
    const { error } = extensionsSchema.safeParse({ settings: { currency } });
    expect(error.issues[0].message).toMatch(/such as .*(gc|gold crowns)/);
  },
);
