import assert from 'node:assert/strict';
import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Preview } from '../plugins/releases/index.js';
import { duration, median, percentile, repeat, report, timed } from './measure.js';
import { purchase } from './requests.js';
import { ACTOR, apiOf, type Server, type Site } from './site.js';
import { COMMON, COMMON_HELD, RARE, RARE_HOLDERS, rosterKey } from './world.js';

const ROUNDS = 5;
const BURST = 10;

type Item = typeof COMMON;

/** The bundle that raises an item's price by 1. */
async function raised({ app }: Site, item: Item) {
  const { cost } = (await app.builtIns.content.rulebook()).equipment.require(item.key);
  return { content: { equipment: [{ ...item, cost: Number(cost) + 1 }] } };
}

/** Raises a price, and checks that just its holders moved, each once and by the right amount. */
export async function reprice(site: Site, server: Server, item: Item, holders: number) {
  const [before, bundle] = [await site.totals(), await raised(site, item)];
  const started = performance.now();
  const { repricing } = await server.call<{ repricing: number }>('/import', bundle);
  const save = performance.now() - started;
  await server.untilClean();
  const clean = performance.now() - started;

  assert.equal(repricing, holders);
  assert.deepEqual(await site.totals(), {
    rating: before.rating + holders * (item === COMMON ? COMMON_HELD : 1),
    recalculations: before.recalculations + holders,
  });
  return { save, clean };
}

/** Returns the median time until all rosters are clean. */
export async function commonPrice(site: Site, server: Server, size: number, title: string) {
  const usedBefore = server.processorTime();
  const rounds = await repeat(ROUNDS, () => reprice(site, server, COMMON, size));
  const used = (server.processorTime() - usedBefore) / ROUNDS;
  const [save, clean] = [
    median(rounds.map((each) => each.save)),
    median(rounds.map((each) => each.clean)),
  ];
  report(title, `save ${duration(save)}, all clean ${duration(clean)}`);
  if (used) report('Node’s processor time in that, mean', duration(used));
  return clean;
}

export async function rarePrice(site: Site, server: Server): Promise<void> {
  const rounds = await repeat(ROUNDS * 2, () => reprice(site, server, RARE, RARE_HOLDERS));
  report(
    'A price that 10 rosters hold',
    `all clean ${duration(median(rounds.map(({ clean }) => clean)))}`,
  );
}

/** One client buys without pause while a bundle is saved, and until all rosters are clean. */
async function publishAmidPurchases(server: Server, size: number, bundle: object) {
  const [saving, repricing]: [number[], number[]] = [[], []];
  let waits: number[] | null = saving;
  const publishing = (async () => {
    const save = await timed(() => server.call('/import', bundle));
    waits = repricing;
    return { save, clean: save + (await timed(server.untilClean)) };
  })().finally(() => (waits = null));
  while (waits) {
    const phase: number[] = waits;
    phase.push(await purchase(server, (saving.length + repricing.length) * 37, size));
  }
  return { ...(await publishing), saving, repricing };
}

function reportWaits(title: string, rounds: { saving: number[]; repricing: number[] }[]): void {
  const [saving, repricing] = [
    rounds.flatMap((round) => round.saving),
    rounds.flatMap((round) => round.repricing),
  ];
  const longest = (waits: number[]) => duration(percentile(waits, 1));
  report(`Purchases while ${title} is saved`, `longest ${longest(saving)}`);
  if (repricing.length === 0) return;
  const figures = `median ${duration(median(repricing))}, longest ${longest(repricing)}`;
  report('Purchases while it is repriced', `${figures} (of ${repricing.length})`);
}

/** The worst case: nearly every line of every roster is within reach. */
export async function wholeCatalogue({ app }: Site, server: Server, size: number): Promise<void> {
  const { equipment } = await app.builtIns.content.rulebook();
  const dearer = [...equipment].map((row) => ({ ...row, cost: Number(row.cost) + 1 }));
  // The first purchase of a process waits for the rulebook to load.
  await purchase(server, 0, size);
  const round = await publishAmidPurchases(server, size, { content: { equipment: dearer } });
  const title = `All ${equipment.size.toLocaleString('en')} catalogue prices at once`;
  report(title, `save ${duration(round.save)}, all clean ${duration(round.clean)}`);
  reportWaits('that', [round]);
}

export async function burst(site: Site, server: Server): Promise<void> {
  const time = await timed(async () => {
    await repeat(BURST, async () => server.call('/import', await raised(site, COMMON)));
    await server.untilClean();
  });
  report(`${BURST} edits in a row of the common price`, `all clean ${duration(time)}`);
}

export async function urgentBehindLarge(site: Site, server: Server, size: number): Promise<void> {
  const last = `/rosters/${rosterKey(size - size / RARE_HOLDERS)}`;
  const [large, small] = [await raised(site, COMMON), await raised(site, RARE)];
  await server.call('/import', large);
  const time = await timed(async () => {
    await server.call('/import', small);
    while ((await server.call<{ dirty: boolean }>(last)).dirty);
  });
  await server.untilClean();
  report('The rare price, during a full repricing', `clean ${duration(time)}`);
}

export async function purchasesMeanwhile(site: Site, server: Server, size: number): Promise<void> {
  const publish = async () => publishAmidPurchases(server, size, await raised(site, COMMON));
  reportWaits('the common price', await repeat(3, publish));
}

export async function preview(site: Site, server: Server, size: number): Promise<void> {
  const bundle = await raised(site, COMMON);
  const times = await repeat(3, () =>
    timed(async () => {
      const { impact } = await server.call<{ impact: { rosters: number } }>(
        '/import?dryRun=true',
        bundle,
      );
      assert.equal(impact.rosters, size);
    }),
  );
  report('Impact preview of the common price', duration(median(times)));
}

/** A release's preview, which the workers share. Returns the median time. */
export async function releasePreview(site: Site, server: Server, size: number): Promise<number> {
  const times = await repeat(3, async () => {
    const curator = { name: randomUUID(), role: 'curator' } as const;
    const { token } = await site.app.builtIns.accounts.createToken(ACTOR, curator);
    const { call } = apiOf(server.url, token);
    const { draft } = await call<{ draft: { id: number } }>('/import', await raised(site, COMMON));
    return timed(async () => {
      for (;;) {
        const preview = await call<Preview>(`/releases/${draft.id}/impact`);
        if (preview.status === 'ready') return assert.equal(preview.impact.rosters, size);
        assert.equal(preview.status, 'running');
        await sleep(50);
      }
    });
  });
  return median(times);
}
