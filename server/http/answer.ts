import type { Response } from 'express';
import { FileAnswer } from './route.js';

/** A download may hold a database connection, so a reader who stops reading is let go. */
const STALLED_READER_MS = 60_000;

/** An answer in the form that it is sent, and kept for a repeated request. */
export interface JsonAnswer {
  status: number;
  body: string | null;
}

export type Answer = JsonAnswer | FileAnswer;

export function answerOf(result: unknown, status = 200): Answer {
  if (result instanceof FileAnswer) return result;
  if (result === undefined) return { status: 204, body: null };
  return { status, body: JSON.stringify(result) };
}

export function sendJson(response: Response, { status, body }: JsonAnswer): void {
  response.status(status);
  if (body === null) response.end();
  else response.type(status < 400 ? 'json' : 'application/problem+json').send(body);
}

/** Headers wait for the first piece, so that a refusal before it is still an ordinary problem. */
export async function sendFile(response: Response, file: FileAnswer): Promise<void> {
  function begin() {
    if (response.headersSent) return;
    if (file.filename) response.attachment(file.filename.replace(/[\p{C}"*/:<>?\\|]/gu, '_'));
    response.set('Content-Type', file.contentType);
  }

  await file.send(async (piece) => {
    begin();
    if (!response.destroyed && !response.write(piece)) await drained(response);
    if (response.destroyed) throw new Error('The reader left before the end of the answer.');
  });
  begin();
  response.end();
}

function drained(response: Response): Promise<void> {
  return new Promise((resolve) => {
    const deadline = setTimeout(() => response.destroy(), STALLED_READER_MS);
    const settle = () => {
      clearTimeout(deadline);
      response.off('drain', settle).off('close', settle);
      resolve();
    };
    response.on('drain', settle).on('close', settle);
  });
}
