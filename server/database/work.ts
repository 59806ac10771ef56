import type pg from 'pg';
import type { Transaction } from 'sequelize';
import type { Actor } from '../actor.js';

/** Somewhere to run parameterised SQL and get plain rows: the pool, a snapshot or a unit of work. */
export interface Reader {
  rows<Row = unknown>(sql: string, parameters?: readonly unknown[]): Promise<Row[]>;
}

/** One transaction, on behalf of one actor. Sequelize calls made during it join it unasked. */
export interface Work extends Reader {
  readonly actor: Actor;
  readonly transaction: Transaction;
  /** It will be rolled back however it ends, so nothing that outlives it may learn of its writes. */
  readonly dryRun: boolean;
  /** What plugins remember for the length of the transaction, such as a lock they hold. */
  readonly memory: Map<object, unknown>;
  /** Defers a last step, which is given the outermost work. A dry run never takes it. */
  beforeCommit(step: (work: Work) => Promise<void>): void;
  /** Defers an outside effect. It never runs after a rollback, and its failure is only logged. */
  afterCommit(effect: () => void | Promise<void>): void;
}

/** The driver's connection under a transaction, which Sequelize's types leave out. */
export function clientOf(transaction: Transaction): pg.Client {
  return (transaction as Transaction & { connection: pg.Client }).connection;
}

/** The row of a query that always returns one, such as an aggregate or `INSERT … RETURNING`. */
export async function oneRow<Row>(
  reader: Reader,
  sql: string,
  parameters?: readonly unknown[],
): Promise<Row> {
  const [row] = await reader.rows<Row>(sql, parameters);
  if (row === undefined) throw new Error(`Expected a row from: ${sql}`);
  return row;
}
