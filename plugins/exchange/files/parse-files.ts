import { fork } from 'node:child_process';
import { createRequire } from 'node:module';
import { Refusal } from '../../../server/index.js';
import { LIMITS, pastLimit, requireWithin } from '../limits.js';
import { heapMegabytes, outOfRoom, requireRoom, room, weightOfText } from '../memory.js';
import { pacer } from '../pace.js';
import type { Document, SourceFile } from './document.js';
import { mayBeYaml, parseWithin, requireSize, type Order, type Weighed } from './parse-file.js';
import type { Reply } from './parse-process.js';
import { putTogether } from './pieces.js';
import { isZip, mostCells, unpackedSize } from './workbook.js';

/** Starting a process takes longer than parsing this much. */
const LARGE_BYTES = 1024 * 1024;
const LARGE_CELLS = 200_000;
/** A byte of YAML takes about this many times as long to parse as one of CSV or JSON. */
const YAML_WEIGHT = 16;
const MAX_PARSER_MEGABYTES = 2048;

function isLarge(file: SourceFile): boolean {
  const { bytes } = file;
  if (isZip(bytes)) {
    return (
      Math.max(bytes.length, unpackedSize(file)) > LARGE_BYTES || mostCells(file) > LARGE_CELLS
    );
  }
  return bytes.length * (mayBeYaml(file) ? YAML_WEIGHT : 1) > LARGE_BYTES;
}

/** Not in a thread: one that runs out of memory inside `JSON.parse` takes its process with it. */
async function parseApart(order: Order): Promise<Weighed> {
  const place = order.file.name || 'The bundle';
  const heap = Math.min(MAX_PARSER_MEGABYTES, heapMegabytes());
  // A child process can run only built code, whose path is in the `imports` of package.json.
  const child = fork(createRequire(import.meta.url).resolve('#parse-process'), {
    execArgv: [`--max-old-space-size=${heap}`],
    serialization: 'advanced',
    stdio: 'ignore',
    timeout: LIMITS.parsingSeconds.most * 1000,
  });
  const reply = await new Promise<Reply>((resolve, reject) => {
    child.on('message', resolve).on('error', reject).send(order);
    child.on('close', (code, signal) => {
      if (child.killed) reject(pastLimit('parsingSeconds', place));
      reject(signal ? outOfRoom(place) : new Error(`The parser ended with code ${code}.`));
    });
  }).finally(() => child.kill());
  if ('status' in reply) throw new Refusal(reply.status, reply.message, reply.problems);
  if (!('outline' in reply)) throw reply;
  return { document: await putTogether(reply), weight: reply.weight };
}

/** Parses large files in a process of their own, so that other requests are served meanwhile. */
export async function parseFiles(files: readonly SourceFile[], codePage?: string) {
  const size = files.reduce((total, { bytes }) => total + bytes.length, 0);
  requireWithin('files', files.length, 'The import');
  requireWithin('importBytes', size, 'The import');
  files.forEach(requireSize);
  requireRoom(weightOfText(size), 'The import');
  const documents: Document[] = [];
  const pace = pacer();
  let most = room();
  for (const file of files) {
    const parse = isLarge(file) ? parseApart : parseWithin;
    const { document, weight } = await parse({ file, codePage, most });
    documents.push(document);
    most -= weight;
    await pace();
  }
  return documents;
}
