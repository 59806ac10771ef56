import { lookup } from 'node:dns/promises';
import http, { type IncomingMessage } from 'node:http';
import https from 'node:https';
import { privateHostProblem, publicLookup } from './addresses.js';

export const TIMEOUT_SECONDS = 10;
const MOST_BYTES_READ = 1024;

export interface Post {
  url: string;
  headers: Record<string, string>;
  body: string;
  allowPrivate: boolean;
  timeoutMs?: number;
}

export type Answer =
  { status: number; text: string; retryAfter?: string } | { status: null; reason: string };

/** The start of an answer. Its status stands even if the rest never comes. */
async function startOf(response: IncomingMessage): Promise<string> {
  let bytes = Buffer.alloc(0);
  try {
    for await (const chunk of response as AsyncIterable<Buffer>) {
      bytes = Buffer.concat([bytes, chunk]).subarray(0, MOST_BYTES_READ);
      if (bytes.length === MOST_BYTES_READ) break;
    }
  } catch {
    response.destroy();
  }
  return bytes.toString();
}

/** Posts once, on a connection of its own. Unlike `fetch`, this can check the address connected to. */
export async function post(given: Post): Promise<Answer> {
  const { url, headers, body, allowPrivate, timeoutMs = TIMEOUT_SECONDS * 1000 } = given;
  const refusal = allowPrivate ? undefined : privateHostProblem(url);
  if (refusal) return { status: null, reason: refusal };

  const signal = AbortSignal.timeout(timeoutMs);
  const options = { method: 'POST', headers, signal, agent: false };
  const guard = allowPrivate ? {} : { lookup: publicLookup(lookup) };
  try {
    const response = await new Promise<IncomingMessage>((resolve, reject) => {
      (url.startsWith('https:') ? https : http)
        .request(url, { ...options, ...guard }, resolve)
        .on('error', reject)
        // After an answer that switches protocols, the request only closes.
        .on('close', () => reject(new Error('The connection closed without an answer.')))
        .end(body);
    });
    const retryAfter = response.headers['retry-after'];
    return { status: response.statusCode as number, text: await startOf(response), retryAfter };
  } catch (error) {
    if (signal.aborted) return { status: null, reason: `No answer within ${timeoutMs / 1000} s.` };
    // When each address of a name fails, the error has a code and no message.
    const { message, code } = error as NodeJS.ErrnoException;
    return { status: null, reason: message || `Could not connect (${code}).` };
  }
}
