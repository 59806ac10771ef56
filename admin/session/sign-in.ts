import { promisify } from 'node:util';
import express, { Router, type ErrorRequestHandler } from 'express';
import { z } from 'zod';
import { Refusal, type AccountsPlugin } from '../../server/index.js';
import { LOGIN, ROOT } from '../addresses.js';
import type { Assets } from '../assets/assets.js';
import { signInDocument } from '../assets/documents.js';
import { currentActor, SESSION_COOKIE, startSession } from './sessions.js';

const typed = z.string().catch('');
/** Only our own pages, so that a link to the form cannot send anyone elsewhere. */
const nextPage = z.string().startsWith(`${ROOT}/`).catch(ROOT);
const form = z.object({ username: typed, password: typed, next: nextPage });

export function signInRouter(accounts: AccountsPlugin, assets: Assets): Router {
  const router = Router();

  router.get('/login', async (request, response) => {
    const next = nextPage.parse(request.query.next);
    if (await currentActor(accounts, request)) return response.redirect(303, next);
    response.send(signInDocument(assets, { next }));
  });

  router.post('/login', express.urlencoded({ limit: '16kb' }), async (request, response) => {
    const { username, password, next } = form.parse(request.body ?? {});
    try {
      await startSession(
        request,
        await accounts.authenticate(username, password, request.ip ?? ''),
      );
      response.redirect(303, next);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      const page = signInDocument(assets, { next, username, problem: error.message });
      response.status(error.status).send(page);
    }
  });

  const unreadableForm: ErrorRequestHandler = (error: unknown, _request, response, next) => {
    const { status } = error as { status?: number };
    if (!status || status >= 500) return next(error);
    const problem = 'The form could not be read. Try again.';
    response.status(status).send(signInDocument(assets, { next: ROOT, problem }));
  };
  router.use('/login', unreadableForm);

  return router.post('/logout', async (request, response) => {
    await promisify(request.session.destroy.bind(request.session))();
    response.clearCookie(SESSION_COOKIE, { path: ROOT }).redirect(303, LOGIN);
  });
}
