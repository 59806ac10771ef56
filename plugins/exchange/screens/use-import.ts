import { useEffect, useMemo, useState } from 'react';
import { asApiError, callApi, useLoad, useSession } from '../../../admin/screens/index.js';
import type { ApiError, ApiRequest } from '../../../admin/screens/index.js';
import type { Preview } from '../../releases/index.js';
import type { Manifest } from '../upload.js';
import type { ImportPreview, ImportProgress } from '../views.js';
import type { ChosenFiles } from './chosen-files.js';

const PROGRESS_POLL_MS = 250;

type Pairs = Readonly<Record<string, string | undefined>>;

export interface Picked {
  kind: Pairs;
  column: Pairs;
  category: Pairs;
  answer: Pairs;
  fighterType: string[];
  house: string | null;
  encoding?: string;
  acceptSuggestions: boolean;
  addMissing: boolean;
  skipProblems: boolean;
}

export const NOTHING_PICKED: Picked = {
  kind: {},
  column: {},
  category: {},
  answer: {},
  fighterType: [],
  house: null,
  acceptSuggestions: false,
  addMissing: false,
  skipProblems: false,
};

export interface Picking {
  picked: Picked;
  pick: (changes: Partial<Picked>) => void;
}

export type ScreenPreview = ImportPreview & { impact?: Preview };

/** How an answer or a choice names a row by its key. */
export const byKey = (key: string) => `[${key}]`;

export const keysIn = (answer = '') =>
  [...answer.matchAll(/\[([^\]]+)\]/g)].map(([, key = '']) => key);

/** What `readUpload` reads. */
function uploadOf({ files, unread, folder }: ChosenFiles, picked: Picked): Blob {
  const pairs = (given: Pairs) =>
    Object.entries(given).flatMap(([subject, value]) => (value ? `${subject}=${value}` : []));
  const manifest: Manifest = {
    title: folder && `Import of ${folder}`,
    files: files.map(({ content, ...file }) => ({ ...file, size: content.size })),
    unread,
    choices: {
      ...picked,
      kind: pairs(picked.kind),
      column: pairs(picked.column),
      category: pairs(picked.category),
      answer: pairs(picked.answer),
      fighterType: picked.fighterType.map(byKey),
      house: picked.house ? byKey(picked.house) : undefined,
    },
  };
  return new Blob([JSON.stringify(manifest), '\n', ...files.map(({ content }) => content)]);
}

/** A route's answer to an upload. The last answer stays while the next loads. */
export function useAnswer<Answer>(path: string, request: Pick<ApiRequest, 'body' | 'query'>) {
  const { csrfToken } = useSession();
  const [state, setState] = useState<{ of?: object; answer?: Answer; error?: ApiError }>({});

  useEffect(() => {
    const abort = new AbortController();
    const { signal } = abort;
    callApi<Answer>({ path, ...request }, { csrfToken, signal }).then(
      (answer) => signal.aborted || setState({ of: request, answer }),
      (failure) =>
        signal.aborted ||
        setState((last) => ({ ...last, of: request, error: asApiError(failure) })),
    );
    return () => abort.abort();
  }, [request]);

  return { answer: state.answer, error: state.error, loading: state.of !== request };
}

/** The preview of some files, read again at each choice. */
export function usePreview(chosen: ChosenFiles, picked: Picked) {
  const request = useMemo(() => {
    const progress = crypto.getRandomValues(new Uint32Array(1)).join();
    return { body: uploadOf(chosen, picked), query: { progress } };
  }, [chosen, picked]);
  const { answer: preview, ...rest } = useAnswer<ScreenPreview>('/import/preview', request);
  return { request, preview, ...rest };
}

/** How far the server is with a request, for as long as it is `running`. */
export function useProgress(
  query: { progress: string },
  running: boolean,
): ImportProgress | undefined {
  const load = useLoad<{ progress: ImportProgress | null }>(running ? '/import/progress' : null, {
    query,
    debounceMs: PROGRESS_POLL_MS,
    pollMs: running ? PROGRESS_POLL_MS : undefined,
  });
  return load.loading ? undefined : (load.data?.progress ?? undefined);
}
