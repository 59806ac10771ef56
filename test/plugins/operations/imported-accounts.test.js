import { fighter, roster } from '../../support/small-rulebook.js';
import { gangTests } from './gang.js';

const world = gangTests();

async function importedWith(accounts, more) {
  const gang = await world.newGang();
  const ash = fighter('ash', 'scout', [], accounts);
  await world.game.import({ rosters: [roster(gang.key, [ash], more)] });
  return gang;
}

test('a campaign with no budget refunds nothing, whatever an import said was paid', async () => {
  const gang = await importedWith({ paid: { base: 50 } });
  await gang.start();
  await gang.act('DELETE', '/fighters/ash?refund=true');
  expect(await gang.credits()).toBe(0);
});

test('a fighter can be removed whatever its accounts are called', async () => {
  const accounts = { paid: { base: 50 }, unsettled: { constructor: -5 } };
  const gang = await importedWith(accounts, { state: 'campaign' });
  await gang.act('DELETE', '/fighters/ash?refund=true');
  expect(await gang.credits()).toBe(50);
});
