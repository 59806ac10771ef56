import assert from 'node:assert/strict';
import type { Impact } from '../plugins/releases/index.js';
import { duration, median, repeat, report, timed } from './measure.js';
import type { Server, Site } from './site.js';
import { COMMON, SLOTS } from './world.js';

const ROUNDS = 3;

async function preview(server: Server, title: string, content: object) {
  let changed = 0;
  const times = await repeat(ROUNDS, () =>
    timed(async () => {
      const { impact } = await server.call<{ impact: Impact }>('/import?dryRun=true', { content });
      const [widest] = impact.legality?.rules ?? [];
      assert(widest, `${title} changes no note.`);
      changed = widest.added.rosters + widest.worse.rosters + widest.cleared.rosters;
    }),
  );
  report(title, `${duration(median(times))} (notes change in ${changed.toLocaleString('en')})`);
}

/** Each of these has every roster checked on both sides, and moves no price. */
export async function legality({ app }: Site, server: Server): Promise<void> {
  await preview(server, 'Impact of a limit on every fighter', { limits: [{ ...SLOTS, max: 5 }] });
  const { equipment, fighterTypes } = await app.builtIns.content.rulebook();
  await preview(server, 'Impact of the common item’s slots', {
    equipment: [{ ...equipment.require(COMMON.key), slots: 3 }],
  });
  await preview(server, 'Impact of putting the common item on every list', {
    equipmentListItems: [...fighterTypes].map(({ key }) => ({
      fighterType: key,
      equipment: COMMON.key,
      cost: null,
    })),
  });
}
