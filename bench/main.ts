import os from 'node:os';
import { floor, oneAtATime, queryCounts } from './baselines.js';
import { battleScribe } from './battlescribe.js';
import { cluster } from './cluster.js';
import { legality } from './legality.js';
import { exportAll, load } from './loading.js';
import { duration, report } from './measure.js';
import * as repricing from './repricing.js';
import { apiRequests, backOffice } from './requests.js';
import { sheets } from './sheets.js';
import { createSite, type Site } from './site.js';

async function measure(site: Site, size: number): Promise<number> {
  const loader = await site.launch('start');
  await load(loader, size);
  await exportAll(loader, size);
  report('Peak memory of the server, importing', loader.peakMemory());
  await loader.stop();
  // As autovacuum would, some time after a large import.
  await site.database.rows('VACUUM ANALYZE');
  report('Size of the database', await site.size());

  const starting = performance.now();
  const server = await site.launch('start');
  report('Start to ready, with the database running', duration(performance.now() - starting));
  const clean = await repricing.commonPrice(site, server, size, 'A price that every roster holds');
  await repricing.rarePrice(site, server);
  await repricing.burst(site, server);
  await repricing.urgentBehindLarge(site, server, size);
  await repricing.preview(site, server, size);
  await legality(site, server);
  await apiRequests(server, size);
  await repricing.purchasesMeanwhile(site, server, size);
  await backOffice(site, server);
  report('Peak memory of the server', server.peakMemory());
  await server.stop();

  report(
    'Repricing every roster is',
    `${(clean / (await floor(site))).toFixed(1)} times the floor`,
  );
  // Beyond that size it would take as long as all the rest.
  if (size <= 10_000) await oneAtATime(site);
  await queryCounts(site, size);
  await cluster(site, size);
  await repricing.wholeCatalogue(site, await site.launch('start'), size);
  await site.verify();
  report('Every stored figure and ledger', 'right');
  return clean;
}

const given = process.argv.slice(2).map(Number);
if (given.some((size) => !(size >= 100 && size % 10 === 0))) {
  console.error('Give numbers of rosters, from 100 and in tens: npm run bench -- 10000 100000');
  process.exit(2);
}

console.log(
  `${os.availableParallelism()} cores of ${os.cpus()[0]?.model}, Node ${process.version}`,
);
let previous: { size: number; clean: number } | undefined;
for (const size of given.length > 0 ? given : [300, 10_000]) {
  console.log(`\n${size.toLocaleString('en')} rosters`);
  const site = await createSite();
  const clean = await measure(site, size).finally(() => site.close());
  if (previous) {
    const growth = `${(clean / previous.clean).toFixed(1)} times the time`;
    report(`${Math.round(size / previous.size)} times the rosters take`, growth);
  }
  previous = { size, clean };
}
await sheets();
await battleScribe();
