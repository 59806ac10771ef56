import { startShop } from './shop.js';

let shop, path;
beforeAll(async () => (shop = await startShop({ http: true })));
beforeEach(async () => {
  path = `/purchases/${(await shop.newPurchase({ address: 'Dock 4' })).id}/transitions`;
});
afterAll(() => shop.app.close());

const post = (body, role = 'moderator') => shop.app.request('POST', path, { body, role });
const get = (query = '', role = 'support') => shop.app.request('GET', path + query, { role });
const targetsOf = ({ body }) => body.items.map(({ toStatus }) => toStatus);

test('a transition answers with its entry, which then heads the history', async () => {
  await post({ to: 'paid' });
  const { status, body } = await post({ to: 'refund', metadata: { amount: 5, note: 'Dented' } });
  expect(status).toBe(201);
  expect(body).toEqual({
    id: expect.any(String),
    fromStatus: 'paid',
    toStatus: 'refunded',
    transition: 'refund',
    actor: 'moderator',
    metadata: { amount: 5, note: 'Dented' },
    transitionedAt: expect.any(String),
  });
  const first = await get('?limit=1');
  const second = await get(`?limit=1&cursor=${first.body.next}`);
  expect([first.body.items, targetsOf(second), second.body.next]).toEqual([[body], ['paid'], null]);
});

test('a client reads only the public history', async () => {
  await post({ to: 'paid' });
  await post({ to: 'shipped' });
  expect(targetsOf(await get())).toEqual(['shipped', 'paid']);
  expect(targetsOf(await get('', 'client'))).toEqual(['paid']);
});

test('a viewer cannot move a record, and other roles cannot read its history', async () => {
  expect((await post({ to: 'paid' }, 'support')).status).toBe(403);
  expect((await get('', 'curator')).status).toBe(403);
});

test.each([
  ['an illegal move', { to: 'initiated' }, 409, 'cannot become Purchase initiated'],
  ['a repeat', { to: 'paid' }, 409, 'is already Purchase paid'],
  ['a state since left', { to: 'shipped', from: 'initiated' }, 409, 'moved this purchase first'],
  ['an unknown state', { to: 'lost' }, 422, 'to: Use one of: initiated, paid'],
  ['a missing field', { to: 'refunded' }, 422, 'metadata.amount: This is required.'],
  ['a word for a number', { to: 'refund', metadata: { amount: 'ten' } }, 422, 'Enter a number.'],
  ['a stray field', { to: 'refund', metadata: { amount: 1, tip: 1 } }, 422, 'metadata.tip'],
  ['a note that is not text', { to: 'ship', metadata: { note: 5 } }, 422, 'metadata.note'],
  ['metadata that is a list', { to: 'ship', metadata: [] }, 422, 'metadata'],
  ['long metadata', { to: 'ship', metadata: { a: 'x'.repeat(20_000) } }, 422, 'at most 20000'],
  ['unstorable metadata', { to: 'ship', metadata: { a: '\0' } }, 422, 'cannot be stored'],
])('%s is refused, and changes nothing', async (_case, body, status, detail) => {
  await post({ to: 'paid' });
  expect(await post(body)).toMatchObject({
    status,
    body: { detail: expect.stringContaining(detail) },
  });
  expect(targetsOf(await get())).toEqual(['paid']);
});

test('an unknown record is not found', async () => {
  path = '/purchases/0/transitions';
  expect([(await post({ to: 'paid' })).status, (await get()).status]).toEqual([404, 404]);
});
