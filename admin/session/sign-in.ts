import { promisify } from 'node:util';
import express, { Router } from 'express';
import type { ErrorRequestHandler, Request, RequestHandler, Response } from 'express';
import { z } from 'zod';
import { Refusal, Unauthorized, type AccountsPlugin } from '../../server/index.js';
import { ENROL, LOGIN, LOGIN_CODE, ROOT, withQuery } from '../addresses.js';
import type { Assets } from '../assets/assets.js';
import { codeDocument, signInDocument } from '../assets/documents.js';
import { currentStanding, SESSION_COOKIE, startSession } from './sessions.js';

const typed = z.string().catch('');
/** Only our own pages, so that a link to the form cannot send anyone elsewhere. */
const nextPage = z.string().startsWith(`${ROOT}/`).catch(ROOT);
const form = z.object({ username: typed, password: typed, next: nextPage });
const codeForm = z.object({ code: typed, next: nextPage });
const readForm = express.urlencoded({ limit: '16kb' });

const PAGE_FOR = { code: LOGIN_CODE, enrolment: ENROL };

/** `shell` is the page that runs our screens, of which setting up a second factor is one. */
export function signInRouter(accounts: AccountsPlugin, assets: Assets, shell: string): Router {
  const router = Router();

  /** The page of the step that this session has reached, or nothing if it has signed in. */
  async function stepOf(request: Request): Promise<string | undefined> {
    const standing = await currentStanding(accounts, request);
    if (!standing) return LOGIN;
    return standing.owes ? PAGE_FOR[standing.owes] : undefined;
  }

  const goOn = (response: Response, step: string | undefined, next: string) =>
    response.redirect(303, step ? withQuery(step, { next: next === ROOT ? '' : next }) : next);

  const showStep =
    (own: string, page: (next: string) => string): RequestHandler =>
    async (request, response) => {
      const [step, next] = [await stepOf(request), nextPage.parse(request.query.next)];
      response.set('Cache-Control', 'no-store');
      if (step === own) response.send(page(next));
      else goOn(response, step, next);
    };

  router.get(
    '/login',
    showStep(LOGIN, (next) => signInDocument(assets, { next })),
  );
  router.get(
    '/login/code',
    showStep(LOGIN_CODE, (next) => codeDocument(assets, { next })),
  );
  router.get(
    '/login/enrol',
    showStep(ENROL, () => shell),
  );

  router.post('/login', readForm, async (request, response) => {
    const { username, password, next } = form.parse(request.body ?? {});
    try {
      const signIn = await accounts.authenticate(username, password, request.ip ?? '');
      await startSession(request, signIn);
      goOn(response, await stepOf(request), next);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      const page = signInDocument(assets, { next, username, problem: error.message });
      response.status(error.status).send(page);
    }
  });

  router.post('/login/code', readForm, async (request, response) => {
    const { code, next } = codeForm.parse(request.body ?? {});
    const { signIn } = request.session;
    if (!signIn?.codeDueBy) return goOn(response, await stepOf(request), next);
    try {
      await startSession(request, await accounts.authenticateCode(signIn, code));
      response.redirect(303, next);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      const page = error instanceof Unauthorized ? signInDocument : codeDocument;
      const problem = error.problems[0]?.message ?? error.message;
      response.status(error.status).send(page(assets, { next, problem }));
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
