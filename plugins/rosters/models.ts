import { DataTypes, type Model, type Sequelize } from 'sequelize';
import { required } from '../../server/index.js';
import { ASSIGNMENTS, attributesOf, FIGHTERS, ROSTERS } from './storage/columns.js';
import type { AssignmentRow, FighterRow, RosterRow } from './storage/columns.js';
import { CLEAN_VERSION, DIRTY, readDerivedAttributes } from './storage/derived-attributes.js';
import { newAssignment, newFighter, newRoster } from './tree.js';

type Instance<Row extends object> = Model<Row, Partial<Row>> & Row;

export type RosterInstance = Instance<
  Omit<RosterRow, 'state'> & { id: number; failure: string | null }
>;
export type FighterInstance = Instance<Omit<FighterRow, 'state' | 'id'> & { id: number }>;
export type AssignmentInstance = Instance<AssignmentRow>;

/** The models serve screens, state machines and users' plugins. Hot paths use trees instead. */
export function defineModels(sequelize: Sequelize) {
  const unset = undefined as never;
  const named = { key: unset, name: unset };

  const Roster = sequelize.define<RosterInstance, object>('Roster', {
    ...attributesOf(ROSTERS, newRoster({ ...named, house: unset })),
    ...DIRTY,
    ...CLEAN_VERSION,
    failure: DataTypes.TEXT,
  });

  const Fighter = sequelize.define<FighterInstance, object>('Fighter', {
    ...attributesOf(FIGHTERS, newFighter({ ...named, fighterType: null })),
    ...DIRTY,
  });

  const Assignment = sequelize.define<AssignmentInstance, object>('Assignment', {
    ...attributesOf(ASSIGNMENTS, newAssignment({ key: unset, equipment: unset })),
    ...DIRTY,
    rosterId: { type: DataTypes.INTEGER, primaryKey: true },
    key: { type: DataTypes.TEXT, primaryKey: true },
  });

  for (const model of [Roster, Fighter, Assignment]) readDerivedAttributes(model);

  const amounts = ['rating', 'stash', 'credits'].flatMap((total) => [
    [`${total}Before`, required(DataTypes.BIGINT)] as const,
    [`${total}Delta`, required(DataTypes.BIGINT)] as const,
  ]);
  const LedgerEntry = sequelize.define('LedgerEntry', {
    rosterId: { type: DataTypes.INTEGER, primaryKey: true },
    id: { type: DataTypes.BIGINT, primaryKey: true },
    at: required(DataTypes.DATE),
    kind: required(DataTypes.TEXT),
    actorId: required(DataTypes.TEXT),
    actor: required(DataTypes.TEXT),
    summary: required(DataTypes.TEXT),
    ...Object.fromEntries(amounts),
    lines: required(DataTypes.JSON),
    causes: required(DataTypes.ARRAY(DataTypes.INTEGER)),
    contentVersion: DataTypes.INTEGER,
    previousRows: DataTypes.JSONB,
    fighterKeys: DataTypes.ARRAY(DataTypes.TEXT),
    undoes: DataTypes.BIGINT,
    transfer: DataTypes.UUID,
    counterpartId: DataTypes.INTEGER,
  });

  return { Roster, Fighter, Assignment, LedgerEntry };
}
