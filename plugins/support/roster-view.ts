import { Table } from '../../server/collections.js';
import { Conflict, type Reader } from '../../server/index.js';
import { attributeValues, isActive, titleOf, valueInWords } from '../content/index.js';
import type { RosterPart, Rulebook } from '../content/index.js';
import { checkRoster } from '../rosters/index.js';
import type { AddedValues, FighterNode, Note, RosterCheck, StoredTree } from '../rosters/index.js';
import { breakdownOf, type Breakdown } from './breakdown.js';

/** An added field that has been set, in words. */
export interface Detail {
  label: string;
  words: string;
  /** The words are a web address. */
  isLink: boolean;
}

export interface FighterView extends Omit<FighterNode, 'id'> {
  /** What its state machine knows it by. */
  id: number;
  /** Its status has changed at least once. */
  hasHistory: boolean;
  details: Detail[];
}

/** All that a roster's page shows, but for its history. */
export interface RosterView extends Breakdown {
  houseName: string;
  attributes: { key: string; attribute: string; name: string }[];
  details: Detail[];
  notes: Note[];
  /** The fighters as they are stored, in the order of their priced lines. */
  members: FighterView[];
  /** The keys of the held equipment that has such parts on sale. */
  equipmentWith: Record<'weaponProfiles' | 'upgrades', string[]>;
}

function detailsOf(book: Rulebook, part: RosterPart, values: AddedValues): Detail[] {
  return Object.entries(book.sections.fieldsOf(part)).flatMap(([name, field]) =>
    Object.hasOwn(values, name)
      ? {
          label: field.label,
          words: valueInWords(book, field, values[name]),
          isLink: field.kind === 'url' && values[name] !== null,
        }
      : [],
  );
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
  checks: readonly RosterCheck[],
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
    held.filter((key) => parts.where('equipment', key).some(isActive));
  return {
    ...priced(book, tree),
    houseName: titleOf(book, { section: 'houses', key: tree.house }),
    attributes: tree.attributeValues
      .flatMap((key) => attributeValues(book, key))
      .map(({ key, name, attribute }) => ({ key, name, attribute: attribute.name })),
    members: tree.fighters.map((fighter) => ({
      ...fighter,
      ...stored.require(fighter.key),
      details: detailsOf(book, 'fighters', fighter.fields),
    })),
    details: detailsOf(book, 'rosters', tree.fields),
    notes: checkRoster(checks, book, tree),
    equipmentWith: {
      weaponProfiles: having(book.weaponProfiles),
      upgrades: having(book.upgrades),
    },
  };
}
