import type { RequestListener } from 'node:http';
import type { RequestHandler } from 'express';
import { createHttpApp, listen } from '../server/index.js';
import type { App } from './app.js';

type WebApp = RequestListener & { loadInBackground(): void };

const starting: RequestListener = (_request, response) => {
  response.writeHead(503, { 'Content-Type': 'application/problem+json', 'Retry-After': '1' });
  response.end(JSON.stringify({ status: 503, detail: 'Musterbook is starting.' }));
};

/** Takes the port at once, so that a taken one is found before anything is changed. */
export async function reservePort({ config }: App, defaultHost?: string) {
  let handler = starting;
  const address = { host: config.host ?? defaultHost, port: config.port };
  const server = await listen((request, response) => handler(request, response), address);
  function open(webApp: WebApp): void {
    handler = webApp;
    webApp.loadInBackground();
  }
  return { ...server, open };
}

export async function createWebApp(app: App): Promise<WebApp> {
  const { kernel, plugins, config } = app;
  const { accounts } = app.builtIns;
  const { trustProxy, requestsPerMinute } = config;
  const load = await backOfficeLoader(app);
  const backOffice: RequestHandler = async (...given) => (await load())(...given);
  const options = { plugins, accounts, backOffice, trustProxy, requestsPerMinute };
  // The first visitor tries again, and is told what is wrong.
  const warn = (error: unknown) =>
    kernel.log.warn({ err: error }, 'The back office has not loaded');
  return Object.assign(createHttpApp(kernel, options), {
    loadInBackground: () => void setImmediate(() => void load().catch(warn)),
  });
}

/**
 * AdminJS takes seconds to import, so it loads once the port is open. With screens from a user's
 * plugin it loads before that, so that a mistake in them stops the start.
 */
async function backOfficeLoader({ kernel, plugins, builtIns }: App) {
  let loading: Promise<RequestHandler> | undefined;
  const load = () =>
    (loading ??= import('../admin/back-office.js')
      .then(({ backOffice }) => backOffice(kernel, { plugins, accounts: builtIns.accounts }))
      .catch((error: unknown) => {
        loading = undefined;
        throw error;
      }));
  const builtIn = Object.values(builtIns).map(({ name }) => name);
  if (plugins.some((plugin) => plugin.admin && !builtIn.includes(plugin.name))) await load();
  return load;
}
