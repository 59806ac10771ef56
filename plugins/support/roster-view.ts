import { Table } from '../../server/collections.js';
import { Conflict, type Reader } from '../../server/index.js';
import { attributeValues, titleOf, type Rulebook } from '../content/index.js';
import type { FighterNode, StoredTree } from '../rosters/index.js';
import { breakdownOf, type Breakdown } from './breakdown.js';

export interface FighterView extends Omit<FighterNode, 'id'> {
  /** What its state machine knows it by. */
  id: number;
  /** Its status has changed at least once. */
  hasHistory: boolean;
}

/** All that a roster's page shows, but for its history. */
export interface RosterView extends Breakdown {
  houseName: string;
  attributes: { key: string; attribute: string; name: string }[];
  /** The fighters as they are stored, in the order of their priced lines. */
  members: FighterView[];
  /** The keys of the held equipment that has such parts on sale. */
  equipmentWith: Record<'weaponProfiles' | 'upgrades', string[]>;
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
  const rows = await reader.rows<Pick<FighterView, 'key' | 'id' | 'hasHistory'>>(
    `SELECT key, id,
       EXISTS (SELECT FROM fighters_state_transitions WHERE instance_id = fighters.id) AS "hasHistory"
     FROM fighters WHERE roster_id = $1`,
    [tree.id],
  );
  const stored = new Table(rows);
  const held = tree.fighters.flatMap(({ assignments }) => assignments.map((one) => one.equipment));
  const having = (parts: Table<{ key: string; equipment: string; status: string }>) =>
    held.filter((key) => parts.where('equipment', key).some(({ status }) => status === 'active'));
  return {
    ...priced(book, tree),
    houseName: titleOf(book, { section: 'houses', key: tree.house }),
    attributes: tree.attributeValues
      .flatMap((key) => attributeValues(book, key))
      .map(({ key, name, attribute }) => ({ key, name, attribute: attribute.name })),
    members: tree.fighters.map((fighter) => ({ ...fighter, ...stored.require(fighter.key) })),
    equipmentWith: {
      weaponProfiles: having(book.weaponProfiles),
      upgrades: having(book.upgrades),
    },
  };
}
