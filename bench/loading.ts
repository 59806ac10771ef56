import assert from 'node:assert/strict';
import { duration, report, timed } from './measure.js';
import type { Server } from './site.js';
import { benchContent, benchRosters } from './world.js';

const ROSTERS_A_REQUEST = 5000;

export async function load(server: Server, size: number): Promise<void> {
  const content = benchContent();
  report(
    'Import 60,000 content rows',
    duration(await timed(() => server.call('/import', { content }))),
  );

  let importing = 0;
  for (let first = 0; first < size; first += ROSTERS_A_REQUEST) {
    const rosters = benchRosters(first, Math.min(ROSTERS_A_REQUEST, size - first), size);
    importing += await timed(() => server.call('/import', { rosters }));
  }
  report('Import the rosters', duration(importing));
}

export async function exportAll(server: Server, size: number): Promise<void> {
  const started = performance.now();
  const { body } = await server.send('/export');
  const firstByte = performance.now() - started;
  let [bytes, lines] = [0, 0];
  for await (const piece of body as unknown as AsyncIterable<Uint8Array>) {
    bytes += piece.length;
    for (let at = piece.indexOf(10); at >= 0; at = piece.indexOf(10, at + 1)) lines += 1;
  }
  assert(lines > 60_000 + size, 'The export lacks rows.');
  const figures = `${Math.round(bytes / 1e6)} MB, first byte after ${duration(firstByte)}`;
  report('Export everything', `${duration(performance.now() - started)} (${figures})`);
}
