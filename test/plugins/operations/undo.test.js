import { remove } from '../../../plugins/content/index.js';
import { fighter, roster } from '../../support/small-rulebook.js';
import { gangTests } from './gang.js';

describe('undoing', () => {
  const world = gangTests();
  const { newGang } = world;

  test('a death returns the fighter and the gear, as a new entry and a recorded transition', async () => {
    const gang = await newGang(200, {
      equipmentListItems: [{ fighterType: 'scout', equipment: 'rig', cost: 20 }],
    });
    await gang.buy('rig');
    const before = await gang.read();
    await gang.become('dead');
    const { undone } = await gang.undo();
    expect(await gang.read()).toEqual(before);
    expect((await gang.read('/ledger')).items.slice(0, 2)).toMatchObject([
      { kind: 'undo', summary: 'Undid “ash died”', undoes: undone },
      { kind: 'transition', id: undone },
    ]);
    const path = `/rosters/${gang.key}/fighters/ash/transitions`;
    expect((await world.app.request('GET', path, { role: 'client' })).body.items).toMatchObject([
      { fromStatus: 'dead', toStatus: 'active', transition: 'undo' },
      { fromStatus: 'active', toStatus: 'dead' },
    ]);
  });

  test('goes back step by step, to before the campaign and no further than the beginning', async () => {
    const gang = await newGang();
    const building = await gang.read();
    await gang.start(200);
    await gang.buy('whistle');
    await gang.act('POST', '/transitions', { to: 'retired' });
    for (let step = 0; step < 3; step += 1) await gang.undo();
    expect(await gang.read()).toEqual(building);
    await gang.undo();
    expect(await gang.refusal('POST', '/undo')).toBe('409 Owls has nothing to undo.');
  });

  test('a deletion gives the fighter back its history', async () => {
    const gang = await newGang();
    await gang.become('recovery');
    const history = await gang.read('/fighters/ash/transitions');
    await gang.act('DELETE', '/fighters/ash');
    await gang.undo();
    expect(await gang.read('/fighters/ash/transitions')).toEqual(history);
  });

  async function ransomed() {
    const [gang, rival] = [await newGang(150), await newGang(70)];
    await gang.become('captured', { captor: rival.key });
    const before = [await gang.read(), await rival.read()];
    await gang.become('active', { ransom: 30 });
    return { gang, rival, before };
  }

  test.each(['gang', 'rival'])('a ransom from the %s’s side mends both rosters', async (side) => {
    const both = await ransomed();
    const { delta, counterpart } = await both[side].undo();
    expect(delta.credits + counterpart.delta.credits).toBe(0);
    expect([await both.gang.read(), await both.rival.read()]).toEqual(both.before);
  });

  test('a ransom is refused once it is spent, and passes a purchase that left enough', async () => {
    const { gang, rival, before } = await ransomed();
    await rival.buy('knife');
    await rival.buy('arm');
    expect(await gang.refusal('POST', '/undo')).toBe(
      '409 Owls would have to hand back 30¢, and has 15¢.',
    );
    await rival.undo();
    await gang.undo();
    await rival.undo();
    expect([await gang.read(), await rival.read()]).toEqual(before);
  });

  test('a ransom is refused to the captor while the other roster has built on it', async () => {
    const { gang, rival } = await ransomed();
    await gang.buy('knife');
    expect(await rival.refusal('POST', '/undo')).toMatch(
      'until Owls undoes “Bought Knife for ash”',
    );
  });

  test('is refused if the content is gone, after an import, and if the roster has moved on', async () => {
    const flare = { key: 'flare', name: 'Flare', category: 'kit', cost: 1 };
    const gang = await newGang(100, { equipment: [flare] });
    await gang.buy('flare');
    const { undone } = await gang.act('POST', '/undo?dryRun=true');
    await gang.act('DELETE', '/assignments/flare');
    expect(await gang.refusal('POST', '/undo', { entry: undone })).toMatch('no longer the latest');
    await world.game.write(remove('equipment', 'flare'));
    expect(await gang.refusal('POST', '/undo')).toMatch('409 “Removed Flare from ash” cannot');
    await world.game.import({ rosters: [roster(gang.key, [fighter('oak', 'brute')])] });
    expect(await gang.refusal('POST', '/undo')).toMatch('it was not an operation');
  });
});

describe('with settlement on', () => {
  const world = gangTests({ settings: { settlePriceChanges: true } });
  const { newGang } = world;
  const priceRifle = (cost) => world.reprice('equipment', 'rifle', { cost });

  test('undoing a purchase also returns the rise that was charged since', async () => {
    const gang = await newGang(150);
    await gang.buy('rifle');
    await priceRifle(40);
    expect((await gang.undo()).roster.credits).toBe(100);
  });

  test('undoing a refund also charges the rise that was missed', async () => {
    const gang = await newGang(150);
    await gang.buy('rifle');
    await gang.act('DELETE', '/assignments/rifle?refund=true');
    await priceRifle(40);
    expect((await gang.undo()).roster).toMatchObject({ credits: 60, wealth: 150 });
  });
});
