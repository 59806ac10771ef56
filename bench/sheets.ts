import assert from 'node:assert/strict';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { duration, report, timed } from './measure.js';
import { createSite, type Server } from './site.js';

const CATEGORIES = 40;

/** A catalogue as people keep one: costs with units, and every fifth row a profile. */
function catalogue(rows: number): Blob {
  const lines = Array.from({ length: rows }, (_, index) => {
    const name = index % 5 === 4 ? `- Heavy shot ${index}` : `Salvaged tool ${index}*`;
    return `${index + 1},Shelf ${Math.floor(index / 5) % CATEGORIES},${name},R${index % 12},${index % 200}¢`;
  });
  return new Blob([['#,Category,Item,Rarity,Credits', ...lines].join('\r\n')]);
}

/** The slowest answer that another client gets while a task runs. */
async function longestWait(server: Server, task: Promise<unknown>): Promise<number> {
  const ended = task.then(() => true);
  let longest = 0;
  while (!(await Promise.race([ended, sleep(20, false)]))) {
    longest = Math.max(longest, await timed(() => server.call('/status')));
  }
  return longest;
}

async function importOf(rows: number): Promise<number> {
  const site = await createSite();
  try {
    const server = await site.launch('start');
    const file = catalogue(rows);
    const send = (expected: object) =>
      timed(async () => {
        const { created, unchanged } = await server.call<Record<string, number>>(
          '/import?filename=catalogue.csv',
          file,
        );
        assert.deepEqual({ created, unchanged }, expected);
      });
    const first = send({ created: rows + CATEGORIES, unchanged: 0 });
    const wait = await longestWait(server, first);
    const again = await send({ created: 0, unchanged: rows });
    const { cost } = await server.call<{ cost: number }>('/content/equipment/salvaged-tool-251');
    assert.equal(cost, 51);
    report(
      `Importing ${rows.toLocaleString('en')} rows of CSV`,
      `${duration(await first)}, again ${duration(again)}, others wait at most ${duration(wait)}`,
    );
    return await first;
  } finally {
    await site.close();
  }
}

/** Imports a spreadsheet over HTTP into an empty rulebook, and then one ten times as long. */
export async function sheets(): Promise<void> {
  console.log('\nSpreadsheets');
  const [small, large] = [await importOf(10_000), await importOf(100_000)];
  report('10 times the rows take', `${(large / small).toFixed(1)} times the time`);
}

if (process.argv[1] === fileURLToPath(import.meta.url)) await sheets();
