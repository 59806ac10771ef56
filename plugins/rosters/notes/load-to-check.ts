import { oneRow, readAhead, type Reader } from '../../../server/index.js';
import { ASSIGNMENTS, FIGHTERS, ROSTERS } from '../storage/columns.js';
import { sparseRows, type SentRows } from '../storage/sparse-rows.js';
import type { AssignmentToCheck, FighterToCheck, RosterToCheck } from './check.js';

const BATCH_SIZE = 250;

// Rows share these, so nothing may change them.
const NO_KEYS = Object.freeze([]) as never[];
const NO_VALUES = Object.freeze({});

type RosterRow = RosterToCheck & { id: number };
type FighterRow = FighterToCheck & { rosterId: number };
type AssignmentRow = AssignmentToCheck & { rosterId: number; fighterKey: string };

const ID = { field: 'id', name: 'id', type: 'integer', nullable: false, serial: true } as const;

const rosters = sparseRows<RosterRow>({ ...ROSTERS, columns: [ID, ...ROSTERS.columns] }, () => ({
  id: undefined,
  key: undefined,
  name: undefined,
  house: undefined,
  state: undefined,
  attributeValues: NO_KEYS,
  fields: NO_VALUES,
  fighters: [],
}));

const fighters = sparseRows<FighterRow>(FIGHTERS, () => ({
  rosterId: undefined,
  key: undefined,
  name: undefined,
  fighterType: undefined,
  legacyFighterType: null,
  categoryOverride: null,
  isStash: false,
  archived: false,
  state: 'active',
  broughtBy: null,
  disabledDefaults: NO_KEYS,
  fields: NO_VALUES,
  assignments: [],
}));

const assignments = sparseRows<AssignmentRow>(ASSIGNMENTS, () => ({
  rosterId: undefined,
  fighterKey: undefined,
  key: undefined,
  equipment: undefined,
  weaponProfiles: NO_KEYS,
  accessories: NO_KEYS,
  upgrades: NO_KEYS,
  fromDefault: null,
  linkedParent: null,
  buyers: NO_VALUES,
}));

const SELECT_BATCH = `SELECT ${rosters.select('rosters WHERE id = ANY($1)', 'id')},
  ${fighters.select('fighters WHERE roster_id = ANY($1)', 'roster_id, position, key')},
  ${assignments.select('assignments WHERE roster_id = ANY($1)', 'roster_id, position, key')}`;

type Batch = Record<'rosters' | 'fighters' | 'assignments', SentRows>;

function treesOf(batch: Batch): RosterRow[] {
  const trees = rosters.read(batch.rosters);
  const members = new Map(trees.map((tree) => [tree.id, tree.fighters as FighterRow[]]));
  for (const row of fighters.read(batch.fighters)) members.get(row.rosterId)?.push(row);
  for (const row of assignments.read(batch.assignments)) {
    const holder = members.get(row.rosterId)?.find(({ key }) => key === row.fighterKey);
    (holder?.assignments as AssignmentRow[]).push(row);
  }
  return trees;
}

/** As much of these rosters as checks are given, in batches. Use it in a snapshot. */
export async function* batchesToCheck(reader: Reader, ids: readonly number[]) {
  const load = (batch: number[]) => oneRow<Batch>(reader, SELECT_BATCH, [batch]);
  for await (const batch of readAhead(ids, BATCH_SIZE, load)) yield treesOf(batch);
}
