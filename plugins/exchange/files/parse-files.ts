import { once } from 'node:events';
import { createRequire } from 'node:module';
import { Worker } from 'node:worker_threads';
import { Refusal } from '../../../server/index.js';
import { LIMITS, pastLimit, requireWithin } from '../limits.js';
import { pacer } from '../pace.js';
import type { Document, SourceFile } from './document.js';
import { parseFile } from './parse-file.js';
import type { Order, Reply } from './parse-thread.js';
import { putTogether } from './pieces.js';
import { isZip, unpackedSize } from './workbook.js';

/** Starting a thread takes longer than parsing this much. */
const LARGE_BYTES = 1024 * 1024;
/** A byte of YAML takes about this many times as long to parse as one of CSV or JSON. */
const YAML_WEIGHT = 16;

function isLarge(file: SourceFile): boolean {
  const { name, bytes } = file;
  if (isZip(bytes)) return Math.max(bytes.length, unpackedSize(file)) > LARGE_BYTES;
  return bytes.length * (/\.ya?ml$/i.test(name) ? YAML_WEIGHT : 1) > LARGE_BYTES;
}

async function parseInThread(order: Order): Promise<Document> {
  const place = order.file.name || 'The bundle';
  // A thread can only run built code, which package.json knows the way to.
  const thread = new Worker(createRequire(import.meta.url).resolve('#parse-thread'), {
    workerData: order,
    resourceLimits: { maxOldGenerationSizeMb: LIMITS.parsingMemory.most / 1024 / 1024 },
  });
  try {
    const signal = AbortSignal.timeout(LIMITS.parsingSeconds.most * 1000);
    const [reply] = (await once(thread, 'message', { signal })) as [Reply];
    if ('status' in reply) throw new Refusal(reply.status, reply.message, reply.problems);
    return await putTogether(reply);
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === 'ABORT_ERR') throw pastLimit('parsingSeconds', place);
    throw code === 'ERR_WORKER_OUT_OF_MEMORY' ? pastLimit('parsingMemory', place) : error;
  } finally {
    await thread.terminate();
  }
}

/** Parses large files in a thread of their own, so that other requests are served meanwhile. */
export async function parseFiles(files: readonly SourceFile[], codePage?: string) {
  const size = files.reduce((total, { bytes }) => total + bytes.length, 0);
  requireWithin('files', files.length, 'The import');
  requireWithin('importBytes', size, 'The import');
  const documents: Document[] = [];
  const pace = pacer();
  for (const file of files) {
    documents.push(
      await (isLarge(file) ? parseInThread({ file, codePage }) : parseFile(file, codePage)),
    );
    await pace();
  }
  return documents;
}
