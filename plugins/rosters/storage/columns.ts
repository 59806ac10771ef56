import { DataTypes, Utils, type ModelAttributeColumnOptions } from 'sequelize';
import type { AssignmentNode, FighterNode, RosterNode } from '../tree.js';

const DATA_TYPES = {
  text: DataTypes.TEXT,
  integer: DataTypes.INTEGER,
  bigint: DataTypes.BIGINT,
  boolean: DataTypes.BOOLEAN,
  'text[]': DataTypes.ARRAY(DataTypes.TEXT),
  jsonb: DataTypes.JSONB,
};

type Type = keyof typeof DATA_TYPES;

/** A trailing `?` marks a column that may be null. A `serial` that is null gets the next number. */
type Columns<Row> = Record<
  Exclude<keyof Row, 'dirty' | 'cleanVersion'>,
  Type | `${Type}?` | 'serial'
>;

export interface Column {
  /** The name in a tree. */
  readonly field: string;
  readonly name: string;
  readonly type: Type;
  readonly nullable: boolean;
  readonly serial: boolean;
}

export interface TreeTable {
  readonly name: string;
  readonly columns: readonly Column[];
  /** The fields that identify a row. */
  readonly identity: readonly string[];
}

export type RosterRow = Omit<RosterNode, 'id'>;
export type FighterRow = Omit<FighterNode, 'assignments'> & { rosterId: number };
export type AssignmentRow = AssignmentNode & { rosterId: number; fighterKey: string };

function treeTable<Row>(
  name: string,
  identity: (keyof Row & string)[],
  types: Columns<Row>,
): TreeTable {
  const columns = Object.entries<string>(types).map(([field, type]) => ({
    field,
    name: field === 'state' ? 'status' : Utils.underscoredIf(field, true),
    type: type.replace('?', '').replace('serial', 'integer') as Type,
    nullable: type.endsWith('?'),
    serial: type === 'serial',
  }));
  return { name, identity, columns };
}

export const ROSTERS = treeTable<RosterRow>('rosters', ['key'], {
  key: 'text',
  name: 'text',
  owner: 'text?',
  house: 'text',
  attributeValues: 'text[]',
  state: 'text',
  fields: 'jsonb',
  paid: 'jsonb',
  unsettled: 'jsonb',
  rating: 'bigint',
  stash: 'bigint',
  credits: 'bigint',
});

export const FIGHTERS = treeTable<FighterRow>('fighters', ['rosterId', 'key'], {
  id: 'serial',
  rosterId: 'integer',
  key: 'text',
  position: 'integer',
  name: 'text',
  fighterType: 'text?',
  legacyFighterType: 'text?',
  categoryOverride: 'text?',
  costOverride: 'integer?',
  isStash: 'boolean',
  archived: 'boolean',
  state: 'text',
  broughtBy: 'text?',
  captor: 'text?',
  disabledDefaults: 'text[]',
  advancements: 'jsonb',
  archivedAlone: 'boolean',
  paid: 'jsonb',
  unsettled: 'jsonb',
  refunded: 'boolean',
  flawsRepaid: 'boolean',
  fields: 'jsonb',
  rating: 'bigint',
});

export const ASSIGNMENTS = treeTable<AssignmentRow>('assignments', ['rosterId', 'key'], {
  rosterId: 'integer',
  key: 'text',
  fighterKey: 'text',
  position: 'integer',
  equipment: 'text',
  weaponProfiles: 'text[]',
  accessories: 'text[]',
  upgrades: 'text[]',
  costOverride: 'integer?',
  totalCostOverride: 'integer?',
  fromDefault: 'text?',
  linkedParent: 'text?',
  buyers: 'jsonb',
  paid: 'jsonb',
  unsettled: 'jsonb',
  rating: 'bigint',
});

export function selectList({ name: table, columns }: TreeTable): string {
  return columns.map(({ name, field }) => `${table}.${name} AS "${field}"`).join(', ');
}

/** A table's Sequelize attributes, but for those that Sequelize and the state machine add. */
export function attributesOf({ columns }: TreeTable, defaults: object) {
  const defaultValues: Record<string, unknown> = { ...defaults };
  const attributes = columns
    .filter(({ field, serial }) => field !== 'state' && !serial)
    .map(({ field, type, nullable }): [string, ModelAttributeColumnOptions] => [
      field,
      { type: DATA_TYPES[type], allowNull: nullable, defaultValue: defaultValues[field] },
    ]);
  return Object.fromEntries(attributes);
}
