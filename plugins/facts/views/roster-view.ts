import { Conflict, type Reader } from '../../../server/index.js';
import { attributeValues, titleOf, type Rulebook } from '../../content/index.js';
import type { FighterNode, StoredTree } from '../../rosters/index.js';
import { breakdownOf, type Breakdown } from '../breakdown.js';

/** `id` is what the fighter's state machine knows it by. */
export type FighterView = FighterNode & { id: number };

/** All that a roster's page shows, but for its history. */
export interface RosterView extends Breakdown {
  houseName: string;
  attributes: { key: string; attribute: string; name: string }[];
  /** The fighters as they are stored, in the order of their priced lines. */
  members: FighterView[];
}

function priced(book: Rulebook, tree: StoredTree): Breakdown {
  try {
    return breakdownOf(book, tree);
  } catch (error) {
    throw new Conflict(`${tree.name} cannot be priced: ${(error as Error).message}`);
  }
}

export async function rosterView(
  reader: Reader,
  book: Rulebook,
  tree: StoredTree,
): Promise<RosterView> {
  const rows = await reader.rows<{ key: string; id: number }>(
    'SELECT key, id FROM fighters WHERE roster_id = $1',
    [tree.id],
  );
  const ids = new Map(rows.map(({ key, id }) => [key, id]));
  return {
    ...priced(book, tree),
    houseName: titleOf(book, { section: 'houses', key: tree.house }),
    attributes: tree.attributeValues
      .flatMap((key) => attributeValues(book, key))
      .map(({ key, name, attribute }) => ({ key, name, attribute: attribute.name })),
    members: tree.fighters.map((fighter) => ({ ...fighter, id: ids.get(fighter.key) as number })),
  };
}
