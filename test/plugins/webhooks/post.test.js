import { secondsToWait } from '../../../plugins/webhooks/back-off.js';
import { post } from '../../../plugins/webhooks/post.js';
import { startReceiver } from './receiver.js';

let receiver;
beforeEach(async () => (receiver = await startReceiver()));
afterEach(() => receiver.close());

const send = (more) =>
  post({ url: receiver.url, headers: {}, body: '{}', allowPrivate: true, ...more });

test('a receiver that never answers is given up', async () => {
  receiver.answer = () => {};
  expect(await send({ timeoutMs: 50 })).toEqual({
    status: null,
    reason: 'No answer within 0.05 s.',
  });
});

test('only the start of an endless answer is read', async () => {
  receiver.answer = (response) => response.writeHead(500).write('x'.repeat(100_000));
  expect(await send()).toEqual({ status: 500, text: 'x'.repeat(1024) });
});

test('a receiver that hangs up, or switches protocols, has not answered', async () => {
  receiver.answer = (response) => response.destroy();
  expect(await send()).toEqual({ status: null, reason: 'socket hang up' });
  receiver.answerWith(101, { Connection: 'Upgrade', Upgrade: 'other' });
  expect(await send()).toEqual({ status: null, reason: expect.stringContaining('closed') });
});

test('waits grow and then end, and a receiver can lengthen one to a day at most', () => {
  expect([1, 2, 3, 8, 9].map((failures) => secondsToWait(failures))).toEqual([
    5,
    60,
    300,
    86_400,
    undefined,
  ]);
  const asked = ['1', '90', '1e9', '-4', 'soon', new Date(120_000).toUTCString()];
  expect(asked.map((retryAfter) => secondsToWait(1, retryAfter, 0))).toEqual([
    5, 90, 86_400, 5, 5, 120,
  ]);
});
