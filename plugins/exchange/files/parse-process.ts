import { Refusal } from '../../../server/index.js';
import type { Document } from './document.js';
import { parseWithin, type Order } from './parse-file.js';
import { takeApart, type Pieces } from './pieces.js';

export type Reply =
  | (Pieces<Document> & { weight: number })
  | Pick<Refusal, 'status' | 'message' | 'problems'>
  | Error;

async function reply(order: Order): Promise<Reply> {
  try {
    const { document, weight } = await parseWithin(order);
    return { ...takeApart(document), weight };
  } catch (error) {
    if (!(error instanceof Refusal)) return error as Error;
    return { status: error.status, message: error.message, problems: error.problems };
  }
}

// The listener keeps this process alive until its parent ends it, or is gone.
process.on('message', (order: Order) => void reply(order).then((answer) => process.send?.(answer)));
