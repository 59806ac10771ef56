#!/usr/bin/env node
import { readConfig } from '../server/config.js';
import { createLog, Refusal, SetupError } from '../server/index.js';
import { assembleApp } from './app.js';
import { loadExtensions } from './extensions.js';
import { createProgram } from './program.js';

/** With these, one of each and a release step fit a database that allows 20 connections. */
const PROCFILE_POOL_SIZES = new Map([
  ['web', 5],
  ['worker', 3],
]);

async function main(): Promise<void> {
  const config = readConfig(process.env);
  // The pool is made before the command line is parsed, since plugins add to the commands.
  config.poolSize ??= PROCFILE_POOL_SIZES.get(process.argv[2] ?? '');
  const log = createLog({ level: config.logLevel });
  const extensions = await loadExtensions(process.cwd());
  const assemble = () => assembleApp(config, log, extensions);
  const app = assemble();
  try {
    await createProgram(app, assemble).parseAsync();
  } finally {
    await app.close();
  }
}

/** As `head` does. It knows, and needs no telling. */
const readerLeft = (error: unknown) => (error as NodeJS.ErrnoException | null)?.code === 'EPIPE';

function report(error: unknown): void {
  process.exitCode = 1;
  if (readerLeft(error)) return;
  if (error instanceof Refusal && error.problems.length > 1) {
    for (const { path, message } of error.problems) {
      console.error(path ? `${path}: ${message}` : message);
    }
  } else if (error instanceof Refusal || error instanceof SetupError) {
    console.error(error.message);
  } else {
    createLog({ pretty: true }).error({ err: error }, 'The command failed');
  }
}

const outputs = [process.stdout, process.stderr];
// A server outlives the reader of its log, but a command whose output was lost has failed.
for (const output of outputs) output.on('error', () => {});
process.stdout.once('error', report);
await main().catch(report);
// A connection to a queue that is down would otherwise keep the process alive.
await Promise.all(outputs.map((output) => new Promise((flushed) => output.write('', flushed))));
process.exit();
