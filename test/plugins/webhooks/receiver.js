import http from 'node:http';
import { text } from 'node:stream/consumers';

/** A server on loopback that keeps what it is sent. Set `answer` to do other than accept it. */
export async function startReceiver() {
  const server = http.createServer(async (request, response) => {
    const body = await text(request);
    receiver.received.push({ path: request.url, headers: request.headers, body });
    await receiver.answer(response);
  });
  await new Promise((listening) => server.listen(0, '127.0.0.1', listening));
  const receiver = {
    url: `http://127.0.0.1:${server.address().port}`,
    received: [],
    bodies: () => receiver.received.map(({ body }) => JSON.parse(body)),
    answer: (response) => response.end(),
    answerWith(status, headers, body) {
      receiver.answer = (response) => response.writeHead(status, headers).end(body);
    },
    close() {
      server.closeAllConnections();
      return new Promise((closed) => server.close(closed));
    },
  };
  return receiver;
}
