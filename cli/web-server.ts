import type { RequestListener } from 'node:http';
import { createHttpApp, listen } from '../server/index.js';
import type { App } from './app.js';

const starting: RequestListener = (_request, response) => {
  response.writeHead(503, { 'Content-Type': 'application/problem+json', 'Retry-After': '1' });
  response.end(JSON.stringify({ status: 503, detail: 'Musterbook is starting.' }));
};

/** Takes the port at once, so that a taken one is found before anything is changed. */
export async function reservePort({ config }: App, defaultHost?: string) {
  let handler = starting;
  const address = { host: config.host ?? defaultHost, port: config.port };
  const server = await listen((request, response) => handler(request, response), address);
  return { ...server, open: (webApp: RequestListener) => void (handler = webApp) };
}

export async function createWebApp(app: App): Promise<RequestListener> {
  const { kernel, plugins, config } = app;
  const { accounts } = app.builtIns;
  const { trustProxy, requestsPerMinute } = config;
  return Promise.resolve(
    createHttpApp(kernel, { plugins, accounts, trustProxy, requestsPerMinute }),
  );
}
