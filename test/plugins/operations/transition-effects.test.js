import { gangTests } from './gang.js';

const { newGang } = gangTests();

test.each([
  [undefined, 'With no budget, Owls gets no credits, and nothing that it holds can be refunded.'],
  [0, 'Owls is 50¢ over budget, and gets no credits.'],
  [49, 'Owls is 1¢ over budget, and gets no credits.'],
  [50, undefined],
])('a dry run of a start with a budget of %s warns as the start does', async (budget, warning) => {
  const gang = await newGang();
  const body = { to: 'campaign', metadata: { budget } };
  expect((await gang.act('POST', '/transitions?dryRun=true', body)).warning).toBe(warning);
  expect((await gang.start(budget)).warning).toBe(warning);
});

test('a death that leaves a debt warns of it', async () => {
  const gang = await newGang(50, {
    equipmentCategories: [{ key: 'flaws', name: 'Flaws', staysWithDead: true }],
    equipment: [{ key: 'limp', name: 'Limp', category: 'flaws', cost: -15 }],
  });
  await gang.buy('limp');
  await gang.buy('knife');
  expect((await gang.become('dead')).warning).toBe('This leaves Owls 15¢ in debt.');
});

test('a ransom answers with what it does to both rosters', async () => {
  const [gang, captor] = [await newGang(100), await newGang(60)];
  await gang.become('captured', { captor: captor.key });
  expect(await gang.become('active', { ransom: 20 })).toMatchObject({
    delta: { rating: 50, credits: -20 },
    roster: { key: gang.key, credits: 30 },
    counterpart: { delta: { credits: 20 }, roster: { key: captor.key, credits: 30 } },
  });
});
