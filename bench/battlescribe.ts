import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { zipSync } from 'fflate';
import { GAME_FILE } from '../plugins/exchange/index.js';
import { inventedGame } from './invented-game.js';
import { duration, report, timed } from './measure.js';
import { createSite } from './site.js';

function gameIn(folder: string): Map<string, Uint8Array> {
  const names = readdirSync(folder).filter((name) => GAME_FILE.test(name));
  return new Map(names.map((name) => [name, readFileSync(join(folder, name))]));
}

/** Imports a whole game over HTTP into an empty rulebook, and then once more. */
export async function battleScribe(folder?: string): Promise<void> {
  console.log('\nBattleScribe');
  const files = folder ? gameIn(folder) : inventedGame();
  const megabytes = [...files.values()].reduce((sum, { length }) => sum + length, 0) / 1e6;
  const archive = new Blob([Buffer.from(zipSync(Object.fromEntries(files)))]);
  const site = await createSite();
  try {
    const server = await site.launch('start');
    const answers: Record<string, number>[] = [];
    const send = async () =>
      answers.push(await server.call('/import?filename=game.zip&acceptSuggestions=true', archive));
    const idle = server.processorTime();
    const first = await timed(send);
    const busy = server.processorTime() - idle;
    const again = await timed(send);
    const [{ created = 0 } = {}, second] = answers;
    assert.ok(created > 0);
    assert.deepEqual([second?.created, second?.updated, second?.deleted], [0, 0, 0]);
    report(
      `Importing a game of ${megabytes.toFixed(1)} MB as ${created.toLocaleString('en')} rows`,
      `${duration(first)} (${duration(busy)} of the web process’s time), again ${duration(again)}`,
    );
  } finally {
    await site.close();
  }
}

if (process.argv[1] === fileURLToPath(import.meta.url)) await battleScribe(process.argv[2]);
