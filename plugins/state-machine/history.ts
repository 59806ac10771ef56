import { DataTypes, Op, type Model, type ModelStatic, type Sequelize } from 'sequelize';
import { required, type Work } from '../../server/index.js';
import type { InstanceId, Metadata } from './definition.js';
import { historyModelNameOf, historyTableOf } from './names.js';

export interface StatusChange<State = string> {
  instanceId: InstanceId;
  /** Null for a row that was created in `to`. */
  from: State | null;
  to: State;
}

/** A row of a `<Model>StateTransition` table. */
export interface HistoryEntry<State = string> {
  id: string;
  sequence: number;
  instanceId: InstanceId;
  fromStatus: State | null;
  toStatus: State;
  name: string | null;
  public: boolean;
  actorId: string;
  actorName: string;
  metadata: Metadata;
  transitionedAt: Date;
}

export type EntryCause = Pick<HistoryEntry, 'name' | 'public' | 'metadata'>;

export interface HistoryQuery {
  publicOnly?: boolean;
  limit?: number;
  /** The `sequence` of the last entry already read. */
  before?: number;
}

export type HistoryModel = ModelStatic<Model<HistoryEntry> & HistoryEntry>;

export function defineHistoryModel(
  sequelize: Sequelize,
  owner: ModelStatic<Model>,
  field: string,
): HistoryModel {
  const key = owner.getAttributes()[owner.primaryKeyAttribute];
  return sequelize.define(
    historyModelNameOf(owner.name, field),
    {
      id: { type: DataTypes.UUID, primaryKey: true },
      sequence: required(DataTypes.BIGINT),
      instanceId: required(key?.type ?? DataTypes.INTEGER),
      fromStatus: DataTypes.TEXT,
      toStatus: required(DataTypes.TEXT),
      name: DataTypes.TEXT,
      public: required(DataTypes.BOOLEAN),
      actorId: required(DataTypes.TEXT),
      actorName: required(DataTypes.TEXT),
      metadata: required(DataTypes.JSONB),
      transitionedAt: required(DataTypes.DATE),
    },
    { tableName: historyTableOf(owner.tableName, field) },
  );
}

export const ENTRY_COLUMNS = `id, sequence, from_status AS "fromStatus", to_status AS "toStatus",
  name, public, actor_id AS "actorId", actor_name AS "actorName", metadata,
  transitioned_at AS "transitionedAt"`;

/**
 * One statement, however many changes. A row created in the `initial` state gets no entry, unless
 * a deleted row with its key left a history, which would otherwise end in the wrong state.
 */
export function appendHistory(
  work: Work,
  { tableName }: HistoryModel,
  changes: readonly StatusChange[],
  cause: EntryCause,
  initial: string,
): Promise<HistoryEntry[]> {
  const rows = changes.map(({ instanceId, from, to }) => ({
    instance_id: instanceId,
    from_status: from,
    to_status: to,
  }));
  return work.rows(
    `INSERT INTO "${tableName}"
       (instance_id, from_status, to_status, name, public, metadata, actor_id, actor_name)
     SELECT instance_id, from_status, to_status, $2, $3, $4, $5, $6
     FROM json_populate_recordset(NULL::"${tableName}", $1) change
     WHERE from_status IS NOT NULL OR to_status <> $7
       OR EXISTS (SELECT FROM "${tableName}" WHERE instance_id = change.instance_id)
     RETURNING instance_id AS "instanceId", ${ENTRY_COLUMNS}`,
    [
      JSON.stringify(rows),
      cause.name,
      cause.public,
      cause.metadata,
      work.actor.id,
      work.actor.name,
      initial,
    ],
  );
}

/** Newest first. */
export function readHistory(
  model: HistoryModel,
  instanceId: InstanceId,
  { publicOnly, limit, before }: HistoryQuery,
): Promise<HistoryEntry[]> {
  return model.findAll({
    where: {
      instanceId,
      ...(publicOnly && { public: true }),
      ...(before !== undefined && { sequence: { [Op.lt]: before } }),
    },
    order: [['sequence', 'DESC']],
    limit,
    raw: true,
  });
}
