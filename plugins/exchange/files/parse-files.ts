import { fork } from 'node:child_process';
import { createRequire } from 'node:module';
import { Refusal, pacer } from '../../../server/index.js';
import { LIMITS, pastLimit, requireWithin } from '../limits.js';
import {
  heapMegabytes,
  tooLargeForMemory,
  requireMemory,
  memoryBudget,
  memoryForText,
} from '../memory.js';
import { isZip, unpackedSize } from './archive.js';
import type { ParsedFile, SourceFile } from './document.js';
import {
  slowdownOf,
  parseWithin,
  requireSize,
  type ParseRequest,
  type ParseResult,
} from './parse-file.js';
import type { Reply } from './parse-process.js';
import { putTogether } from './pieces.js';

/** Starting a process takes longer than parsing this much. */
const LARGE_BYTES = 1024 * 1024;
const MAX_PARSER_MEGABYTES = 2048;

function isLarge(file: SourceFile): boolean {
  const { bytes } = file;
  const size = isZip(bytes) ? unpackedSize(file) : bytes.length * slowdownOf(file);
  return Math.max(bytes.length, size) > LARGE_BYTES;
}

/** Not in a thread: one that runs out of memory inside `JSON.parse` takes its process with it. */
async function parseInChildProcess(request: ParseRequest): Promise<ParseResult> {
  const place = request.file.name || 'The bundle';
  const heap = Math.min(MAX_PARSER_MEGABYTES, heapMegabytes());
  // A child process can run only built code, whose path is in the `imports` of package.json.
  const child = fork(createRequire(import.meta.url).resolve('#parse-process'), {
    execArgv: [`--max-old-space-size=${heap}`],
    serialization: 'advanced',
    stdio: 'ignore',
    timeout: LIMITS.parsingSeconds.most * 1000,
  });
  const reply = await new Promise<Reply>((resolve, reject) => {
    child.on('message', resolve).on('error', reject).send(request);
    child.on('close', (code, signal) => {
      if (child.killed) reject(pastLimit('parsingSeconds', place));
      reject(signal ? tooLargeForMemory(place) : new Error(`The parser ended with code ${code}.`));
    });
  }).finally(() => child.kill());
  if ('status' in reply) throw new Refusal(reply.status, reply.message, reply.problems);
  if (!('outline' in reply)) throw reply;
  return { document: await putTogether(reply), memory: reply.memory };
}

/** Parses large files in a process of their own, so that other requests are served meanwhile. */
export async function parseFiles(files: readonly SourceFile[], codePage?: string) {
  const size = files.reduce((total, { bytes }) => total + bytes.length, 0);
  requireWithin('files', files.length, 'The import');
  requireWithin('importBytes', size, 'The import');
  files.forEach(requireSize);
  requireMemory(memoryForText(size), 'The import');
  const documents: ParsedFile[] = [];
  const pace = pacer();
  let most = memoryBudget();
  for (const file of files) {
    const parse = isLarge(file) ? parseInChildProcess : parseWithin;
    const { document, memory } = await parse({ file, codePage, most });
    documents.push(document);
    most -= memory;
    await pace();
  }
  return documents;
}
