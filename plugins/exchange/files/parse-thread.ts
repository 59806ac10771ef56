import { parentPort, workerData } from 'node:worker_threads';
import { Refusal } from '../../../server/index.js';
import type { Document, SourceFile } from './document.js';
import { parseFile } from './parse-file.js';
import { takeApart, type Pieces } from './pieces.js';

export interface Order {
  file: SourceFile;
  codePage?: string;
}

export type Reply = Pieces<Document> | Pick<Refusal, 'status' | 'message' | 'problems'>;

async function reply({ file, codePage }: Order): Promise<Reply> {
  try {
    return takeApart(await parseFile(file, codePage));
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return { status: error.status, message: error.message, problems: error.problems };
  }
}

parentPort?.postMessage(await reply(workerData as Order));
