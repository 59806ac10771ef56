import type { Reader } from '../../../server/index.js';
import type { ChangeSet, ContentPlugin } from '../../content/index.js';
import type { FactsPlugin } from '../../facts/index.js';
import type { StoredTree } from '../../rosters/index.js';

/** By roster id, how some changes would move credits. The trees need only the lines within reach. */
export type SettlementForecast = (
  reader: Reader,
  changes: ChangeSet,
  trees: readonly StoredTree[],
) => Promise<Map<number, number>>;

/** Runs the workers' own repricing in memory, so that a preview cannot differ from the charge. */
export function settlementForecast(
  content: ContentPlugin,
  { repricer }: FactsPlugin,
): SettlementForecast {
  return async (reader, changes, trees) => {
    const live = await content.rulebook();
    const paying = trees.filter(({ state }) => state === 'campaign');
    // What is still due from published changes, or from the draft beneath these, is not their doing.
    let before = await repricer.asHealed(reader, live, paying);
    if (changes.before !== live) {
      before = await repricer.asRepriced({ before: live, after: changes.before }, before);
    }
    const after = await repricer.asRepriced(changes, before);
    return new Map(
      after.map(({ id, credits }, index) => [id, credits - (before[index] as StoredTree).credits]),
    );
  };
}
