import type { RequestListener } from 'node:http';
import type { RequestHandler } from 'express';
import { createHttpApp, listen, type Plugin } from '../server/index.js';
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
  const backOffice = await deferredBackOffice(app);
  return createHttpApp(kernel, { plugins, accounts, backOffice, trustProxy, requestsPerMinute });
}

/**
 * AdminJS takes seconds to import, so it waits for its first visitor. With screens from a user's
 * plugin it loads at once instead, so that a mistake in them stops the start.
 */
async function deferredBackOffice({ kernel, plugins, builtIns }: App): Promise<RequestHandler> {
  let loading: Promise<RequestHandler> | undefined;
  const load = () =>
    (loading ??= import('../admin/back-office.js')
      .then(({ backOffice }) => backOffice(kernel, { plugins, accounts: builtIns.accounts }))
      .catch((error: unknown) => {
        loading = undefined;
        throw error;
      }));
  const builtIn: Plugin[] = Object.values(builtIns);
  if (plugins.some((plugin) => plugin.admin && !builtIn.includes(plugin))) await load();
  return async (request, response, next) => (await load())(request, response, next);
}
