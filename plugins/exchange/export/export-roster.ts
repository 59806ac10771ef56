import { z } from 'zod';
import type { Actor, Reader } from '../../../server/index.js';
import type { Sections } from '../../content/index.js';
import { fightersEverIn, findRoster, loadTree } from '../../rosters/index.js';
import { transitionAnswer, transitionSchema } from '../../state-machine/index.js';
import { entrySchema, ledgerPage } from '../../support/index.js';
import { exportedRostersSchema } from '../bundle/exported-schema.js';
import { FORMAT } from '../bundle/read-bundle.js';
import { exportedRoster } from '../bundle/write-bundle.js';
import type { Importer } from '../import-parsed.js';

const WHOLE_LEDGER = { limit: 2 ** 31 };

const historySchema = z.object({
  ledger: z.array(entrySchema),
  transitions: z.array(transitionSchema),
  fighters: z
    .array(z.object({ key: z.string(), name: z.string(), transitions: z.array(transitionSchema) }))
    .describe('Those that have changed state, deleted ones included.'),
});

export const rosterExportSchema = (sections: Sections) =>
  z.lazy(() =>
    z.object({
      format: z.literal(FORMAT),
      rosters: exportedRostersSchema(sections),
      history: historySchema.describe('Each list is newest first.'),
    }),
  );

/** A bundle of one roster, with all of its history that the actor may read. The reader is a snapshot. */
export async function exportRoster(importer: Importer, reader: Reader, actor: Actor, key: string) {
  const tree = await loadTree(reader, await findRoster(reader, key));
  const book = await importer.content.rulebook();
  const { machines } = importer.rosters;
  const shown = { publicOnly: actor.role === 'client' };

  const fighters = [];
  for (const { id, ...fighter } of await fightersEverIn(reader, [tree.id])) {
    // A deleted fighter has no row to load, and its history needs only the id.
    const entries = await machines.fighter.model.build({ id }).states.history(shown);
    const transitions = entries.map(transitionAnswer);
    if (transitions.length > 0) fighters.push({ ...fighter, transitions });
  }
  const own = await machines.roster.model.build({ id: tree.id }).states.history(shown);
  const history: z.output<typeof historySchema> = {
    ledger: (await ledgerPage(reader, book, tree.id, WHOLE_LEDGER)).items,
    transitions: own.map(transitionAnswer),
    fighters,
  };
  return { format: FORMAT, rosters: [await exportedRoster(importer, reader, book, tree)], history };
}
