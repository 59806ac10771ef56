import { Refusal } from '../../../server/index.js';
import type { ParsedFile } from './document.js';
import { parseWithin, type ParseRequest } from './parse-file.js';
import { takeApart, type Pieces } from './pieces.js';

export type Reply =
  | (Pieces<ParsedFile> & { memory: number })
  | Pick<Refusal, 'status' | 'message' | 'problems'>
  | Error;

function reply(request: ParseRequest): Reply {
  try {
    const { document, memory } = parseWithin(request);
    return { ...takeApart(document), memory };
  } catch (error) {
    if (!(error instanceof Refusal)) return error as Error;
    return { status: error.status, message: error.message, problems: error.problems };
  }
}

// The listener keeps this process alive until its parent ends it, or is gone.
process.on('message', (request: ParseRequest) => process.send?.(reply(request)));
