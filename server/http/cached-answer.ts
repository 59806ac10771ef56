import { buffer } from 'node:stream/consumers';
import { pipeline } from 'node:stream/promises';
import { createGunzip, createGzip } from 'node:zlib';
import type { Request, Response } from 'express';
import { sendFile } from './answer.js';
import { FileAnswer } from './route.js';

const ANSWERS_KEPT = 8;
const PLAIN_PIECE_BYTES = 256 * 1024;

type Pieces = Iterable<string> | AsyncIterable<string>;

/** JSON that is the same for as long as its tag is. A caller who already has it gets a 304. */
export class CachedAnswer {
  constructor(
    readonly tag: string,
    readonly gzipped: () => Promise<Buffer>,
  ) {}
}

/** Keeps the answers that were last asked for, compressed. Callers share the making of one. */
export class AnswerCache {
  /** The last to be asked for comes last. */
  readonly #kept = new Map<string, Promise<Buffer>>();

  /** `json` gives the text in small pieces. Other requests get their turn while those are compressed. */
  answer(tag: string, json: () => Pieces): CachedAnswer {
    return new CachedAnswer(tag, () => {
      const bytes = this.#kept.get(tag) ?? compress(json());
      this.#kept.delete(tag);
      this.#kept.set(tag, bytes);
      for (const old of [...this.#kept.keys()].slice(0, -ANSWERS_KEPT)) this.#kept.delete(old);
      bytes.catch(() => this.#kept.delete(tag));
      return bytes;
    });
  }
}

async function compress(pieces: Pieces): Promise<Buffer> {
  const gzip = createGzip();
  const [bytes] = await Promise.all([buffer(gzip), pipeline(pieces, gzip)]);
  return bytes;
}

/** Express's `request.fresh` is false under `Cache-Control: no-cache`, which `fetch` always adds. */
function alreadyHas(request: Request, tag: string): boolean {
  const held = request.get('If-None-Match') ?? '';
  return held === '*' || held.includes(`"${tag}"`);
}

export async function sendCached(request: Request, response: Response, answer: CachedAnswer) {
  const bytes = alreadyHas(request, answer.tag) ? undefined : await answer.gzipped();
  // The tag is weak because it stands for both encodings.
  response.set({ ETag: `W/"${answer.tag}"`, 'Cache-Control': 'private, no-cache' });
  response.vary('Accept-Encoding');
  if (!bytes) {
    response.status(304).end();
  } else if (request.acceptsEncodings('gzip')) {
    response.type('json').set('Content-Encoding', 'gzip').send(bytes);
  } else {
    const plain = new FileAnswer('application/json', async (write) => {
      for await (const piece of createGunzip({ chunkSize: PLAIN_PIECE_BYTES }).end(bytes))
        await write(piece as Buffer);
    });
    await sendFile(response, plain);
  }
}
