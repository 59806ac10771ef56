import assert from 'node:assert/strict';
import type { Impact } from '../plugins/releases/index.js';
import { duration, median, repeat, report, timed } from './measure.js';
import type { Server, Site } from './site.js';
import { SLOTS } from './world.js';

const ROUNDS = 5;

async function preview(server: Server, title: string, content: object) {
  const usedBefore = server.processorTime();
  let breaking = 0;
  const times = await repeat(ROUNDS, () =>
    timed(async () => {
      const { impact } = await server.call<{ impact: Impact }>('/import?dryRun=true', { content });
      breaking = impact.legality?.rules[0]?.added.rosters ?? 0;
      assert(breaking > 0, `${title} gives no roster a note.`);
    }),
  );
  const used = (server.processorTime() - usedBefore) / ROUNDS;
  const more = `${breaking.toLocaleString('en')} get a note${used ? `, ${duration(used)} in Node` : ''}`;
  report(title, `${duration(median(times))} (${more})`);
}

/** The first change has every roster checked on both sides. The second has most of them priced too. */
export async function legality({ app }: Site, server: Server): Promise<void> {
  await preview(server, 'Impact of a limit on every fighter', { limits: [{ ...SLOTS, max: 5 }] });
  const { fighterTypes } = await app.builtIns.content.rulebook();
  const demoted = [...fighterTypes]
    .filter(({ category }) => category === 'LEADER')
    .map((type) => ({ ...type, category: 'JUVE' }));
  await preview(server, 'Impact of making every Leader a Juve', { fighterTypes: demoted });
}
