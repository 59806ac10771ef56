import { createBullBoard } from '@bull-board/api';
import { BullMQAdapter } from '@bull-board/api/bullMQAdapter';
import { ExpressAdapter } from '@bull-board/express';
import type { Express, RequestHandler } from 'express';
import type { Kernel } from '../server/index.js';
import { pageUrl, ROOT } from './addresses.js';

const REMOTE_FONTS = /<link href="https:\/\/fonts\.[^>]*>/g;

/** bull-board. It finds the queues on each request, so that a queue that is down stops no start. */
export function queueBoard({ queue }: Kernel, path: string, logo: string): RequestHandler {
  const serverAdapter = new ExpressAdapter().setBasePath(ROOT + path);
  const board = createBullBoard({
    queues: [],
    serverAdapter,
    options: {
      uiConfig: {
        boardTitle: 'Musterbook queues',
        boardLogo: { path: logo, width: 26, height: 26 },
        favIcon: { default: logo, alternative: logo },
        miscLinks: [{ text: 'Back to Musterbook', url: pageUrl('queues') }],
      },
    },
  });
  const app = serverAdapter.getRouter() as Express;
  const render = app.render.bind(app);
  Object.assign(app, {
    render: (view: string, options: object, done: (error: Error, html?: string) => void) =>
      render(view, options, (error, html?: string) => done(error, html?.replace(REMOTE_FONTS, ''))),
  });

  return async (request, response, next) => {
    board.replaceQueues((await queue.bullQueues()).map((one) => new BullMQAdapter(one)));
    app(request, response, next);
  };
}
