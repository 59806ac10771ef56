import { once } from 'node:events';
import { createServer, type RequestListener } from 'node:http';
import { isIPv6, type AddressInfo } from 'node:net';
import { SetupError } from '../errors.js';

/** A proxy must be the side that closes an idle connection. Heroku's waits 90 s, and Google's 600. */
const KEEP_ALIVE_MS = 620_000;
const DRAIN_MS = 20_000;

export interface Listening {
  readonly url: string;
  /** Takes no new requests, and waits for those under way, for up to 20 s. */
  close: () => Promise<void>;
}

export async function listen(
  app: RequestListener,
  { host, port }: { host?: string; port: number },
): Promise<Listening> {
  const server = createServer({ keepAliveTimeout: KEEP_ALIVE_MS });
  let underWay = 0;
  // Browsers open connections that they never use, which Node does not count as idle.
  const hangUpIfDrained = () => !server.listening && underWay === 0 && server.closeAllConnections();
  server.on('request', (request, response) => {
    underWay += 1;
    if (!server.listening) response.setHeader('Connection', 'close');
    response.once('close', () => {
      underWay -= 1;
      hangUpIfDrained();
    });
    app(request, response);
  });

  try {
    await once(server.listen(port, host), 'listening');
  } catch (error) {
    throw new SetupError(remedy(error as NodeJS.ErrnoException, host, port), { cause: error });
  }

  return {
    url: urlOf(server.address() as AddressInfo),
    async close() {
      const closed = new Promise((resolve) => server.close(resolve));
      const deadline = setTimeout(() => server.closeAllConnections(), DRAIN_MS);
      hangUpIfDrained();
      await closed;
      clearTimeout(deadline);
    },
  };
}

function urlOf({ address, port }: AddressInfo): string {
  if (address === '::' || address === '0.0.0.0') return `http://127.0.0.1:${port}`;
  return `http://${isIPv6(address) ? `[${address}]` : address}:${port}`;
}

function remedy({ code }: NodeJS.ErrnoException, host: string | undefined, port: number): string {
  if (code === 'EADDRINUSE') return `Port ${port} is in use: stop what uses it, or set PORT.`;
  if (code === 'EACCES') return `This user may not listen on port ${port}: set PORT above 1023.`;
  return `Cannot listen on "${host}" (${code}): set HOST to an address of this machine.`;
}
