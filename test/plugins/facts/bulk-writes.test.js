import { startApp } from '../../support/app.js';
import { fighter, gameOf, roster, SMALL_RULEBOOK } from '../../support/small-rulebook.js';

test('a bulk write heals each dirty roster once, and is one entry in each ledger', async () => {
  const app = await startApp({ http: true, settings: { settlePriceChanges: true } });
  const game = gameOf(app);
  try {
    const fighters = [fighter('ash', 'scout'), fighter('elm', 'scout')];
    const keys = ['owls', 'rooks'];
    const rosters = keys.map((key) => roster(key, fighters, { state: 'campaign', credits: 100 }));
    await game.import({ content: SMALL_RULEBOOK, rosters });
    await game.edit('fighterTypes', 'scout', { baseCost: 55 });

    await app.work(() => app.plugins.facts.Fighter.update({ name: 'Nobody' }, { where: {} }));
    for (const key of keys) {
      expect(await game.ledger(key)).toMatchObject([
        { kind: 'directWrite' },
        { kind: 'recalculation', delta: { rating: 10, credits: -10 } },
        { kind: 'import' },
      ]);
    }
    expect(await game.faults()).toEqual([]);
  } finally {
    await app.close();
  }
});
