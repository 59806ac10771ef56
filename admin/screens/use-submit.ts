import { createContext, useContext, useRef, useState } from 'react';
import type { Question, QuestionOption, SessionView } from '../views.js';
import { asApiError, callApi, type ApiError, type ApiRequest } from './api.js';
import { reloadAll } from './use-load.js';

const DOUBLE_CLICK_MS = 500;

export interface Submission {
  /** POSTs unless told otherwise. A refusal lands in `error`, and `onDone` is not called. */
  send: <Answer = unknown>(request: ApiRequest, onDone?: (answer: Answer) => void) => void;
  busy: boolean;
  error?: ApiError;
  clearError: () => void;
}

/** Resolves to nothing if the user goes back without choosing. */
export type Ask = (question: Question) => Promise<QuestionOption | undefined>;

export const AskContext = createContext<Ask>(() => Promise.resolve(undefined));

interface Attempt {
  request: string;
  idempotencyKey: string;
  startedAt: number;
  state: 'sent' | 'lost' | 'answered';
}

/** `crypto.randomUUID` is missing from pages served without TLS. */
const randomKey = () => crypto.getRandomValues(new Uint32Array(4)).join('-');

async function post<Answer>(request: ApiRequest, idempotencyKey?: string): Promise<Answer> {
  // Asked for each time, so that a form outlives signing in again in another tab.
  const { csrfToken } = await callApi<Pick<SessionView, 'csrfToken'>>({ path: '/csrf-token' });
  return callApi<Answer>({ method: 'POST', ...request }, { csrfToken, idempotencyKey });
}

/** Sends again after each question that the user answers. Nothing if they go back. */
async function asking<Answer>(ask: Ask, send: () => Promise<Answer>) {
  for (let isAnswered = false; ; isAnswered = true) {
    try {
      return { answer: await send() };
    } catch (failure) {
      // The choice holds, although the request has failed.
      if (isAnswered) reloadAll();
      const question = asApiError(failure).details.question as Question | undefined;
      if (!question) throw failure;
      const option = await ask(question);
      if (!option) return undefined;
      await post(option.request);
    }
  }
}

/**
 * Changes something through a route. A double click, or a retry of a lost answer, acts once. A
 * refusal that holds a `Question` is put to the user.
 */
export function useSubmit(): Submission {
  const [state, setState] = useState<{ busy: boolean; error?: ApiError }>({ busy: false });
  const last = useRef<Attempt>();
  const ask = useContext(AskContext);

  async function submit<Answer>(request: ApiRequest, onDone?: (answer: Answer) => void) {
    const text = JSON.stringify(request);
    const twin = last.current?.request === text ? last.current : undefined;
    if (last.current?.state === 'sent') return;
    if (twin && Date.now() - twin.startedAt < DOUBLE_CLICK_MS) return;

    const isRetry = twin?.state === 'lost' && !(request.body instanceof Blob);
    const idempotencyKey = isRetry ? twin.idempotencyKey : randomKey();
    const attempt: Attempt = {
      request: text,
      idempotencyKey,
      startedAt: Date.now(),
      state: 'sent',
    };
    last.current = attempt;
    setState({ busy: true });
    try {
      const done = await asking(ask, () => post<Answer>(request, idempotencyKey));
      attempt.state = 'answered';
      setState({ busy: false });
      if (!done) return;
      onDone?.(done.answer);
      reloadAll();
    } catch (failure) {
      const error = asApiError(failure);
      attempt.state = error.status === 0 || error.status >= 500 ? 'lost' : 'answered';
      setState({ busy: false, error });
    }
  }

  return {
    ...state,
    send: (request, onDone) => void submit(request, onDone),
    clearError: () => setState(({ busy }) => ({ busy })),
  };
}
