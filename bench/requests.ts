import assert from 'node:assert/strict';
import { duration, median, percentile, repeat, report, timed } from './measure.js';
import type { Server, Site } from './site.js';
import { COMMON, rosterKey } from './world.js';

const SAMPLES = 300;
const SCREEN_SAMPLES = 40;

/** What the back office asks for to show its lists, searches and records. */
const SCREENS = [
  '/resources/rosters/actions/list',
  '/resources/rosters/actions/list?sortBy=rating&direction=desc&page=30',
  '/resources/rosters/actions/list?search=zenka',
  '/roster-search?search=vorshi',
  `/resources/rosters/records/${rosterKey(7)}/show`,
  `/rosters/${rosterKey(7)}/ledger`,
  '/resources/equipment/actions/list?search=mi',
  '/resources/equipmentListItems/actions/list',
  '/resources/equipmentListItems/actions/list?sortBy=cost&page=900',
  '/resources/equipmentListItems/actions/list?search=karo',
  `/resources/equipment/records/${COMMON.key}/show`,
  `/content/equipment/${COMMON.key}/usage`,
  `/rosters/${rosterKey(7)}/view`,
  '/resources/releases/actions/list',
  '/transitions',
  '/workbench/search?search=karo+mi',
  '/workbench/health',
];

/** It is 6,000 rows by 20 fighter types and two shared lists, and is sent whole. */
const MATRIX = '/workbench/matrix?house=house-2';

export function purchase(server: Server, number: number, size: number): Promise<number> {
  const route = `/rosters/${rosterKey(number % size)}/fighters/f7/assignments`;
  return timed(() => server.call(route, { equipment: 'item-3', accessories: ['accessory-4'] }));
}

export async function apiRequests(server: Server, size: number): Promise<void> {
  const measure = async (title: string, task: (round: number) => Promise<number>) =>
    report(title, `median ${duration(median(await repeat(SAMPLES, task)))}`);
  const read = (suffix: string) => (round: number) =>
    timed(() => server.call(`/rosters/${rosterKey((round * 31) % size)}${suffix}`));

  await measure('Purchase over HTTP', (round) => purchase(server, round * 13, size));
  await measure('A roster’s stored tree over HTTP', read(''));
  await measure('A roster’s breakdown over HTTP', read('/breakdown'));
}

export async function backOffice({ user }: Site, { url }: Server): Promise<void> {
  const body = new URLSearchParams({ username: user.username, password: user.password ?? '' });
  const started = performance.now();
  const signedIn = await fetch(`${url}/admin/login`, { method: 'POST', body, redirect: 'manual' });
  report('First sign-in, which loads AdminJS', duration(performance.now() - started));
  const headers = { Cookie: signedIn.headers.get('Set-Cookie')?.split(';')[0] ?? '' };

  async function measure(route: string) {
    const times = await repeat(SCREEN_SAMPLES, () =>
      timed(async () => {
        const response = await fetch(`${url}/admin/v1${route}`, { headers });
        assert(response.ok, `${route}: ${await response.text()}`);
      }),
    );
    return { route, p95: percentile(times, 0.95) };
  }

  const screens = [];
  for (const route of SCREENS) screens.push(await measure(route));
  const [slowest] = screens.toSorted((one, other) => other.p95 - one.p95);
  report(
    `Slowest of ${SCREENS.length} back-office requests, p95`,
    `${duration(slowest?.p95 ?? NaN)} (${slowest?.route})`,
  );
  report('A house’s price matrix, p95', duration((await measure(MATRIX)).p95));
}
