import { AsyncLocalStorage } from 'node:async_hooks';
import pg from 'pg';
import type { Logger } from 'pino';
import {
  Sequelize,
  type QueryOptions,
  type Transactionable,
  type Transaction,
  type TransactionOptions,
} from 'sequelize';
import { systemActor, type Actor } from '../actor.js';
import { NoDryRun } from '../errors.js';
import { prepareSession } from './session.js';
import { setTypeParsers } from './type-parsers.js';
import { clientOf, type Reader, type Work } from './work.js';

const POOL_SIZE = 10;

/**
 * Our queries read a few hundred rows by index. PostgreSQL's defaults suit reports on spinning disks:
 * with them it scans a whole table for each batch, and spends longer compiling than running.
 */
const PLANNER_SETTINGS =
  'SET random_page_cost = 1.1; SET jit = off; SET max_parallel_workers_per_gather = 0';

type Effect = () => void | Promise<void>;
type LastStep = Parameters<Work['beforeCommit']>[0];

/** The unit of work that the running code belongs to. */
interface Scope {
  work: Work;
  lastSteps: LastStep[];
  effects: Effect[];
  memory: Work['memory'];
  /** Timers and callbacks inherit a scope, and may outlive its transaction. */
  open: boolean;
}

export interface WorkOptions {
  /** Sees one moment of the database throughout, and can write nothing. */
  readOnly?: boolean;
  /** Gives the result or the error that a commit would, and then undoes everything. */
  dryRun?: boolean;
}

/** Carries a dry run's result out of its transaction, which Sequelize rolls back only on a throw. */
class DryRunRollback<Result> extends Error {
  constructor(readonly result: Result) {
    super('A dry run has ended.');
  }
}

interface PoolOptions {
  poolSize?: number;
  querySeconds?: number;
}

/**
 * The connection pool and its transactions. Nothing connects until the first query, so an app can
 * be assembled, and its help printed, with no database at hand.
 */
export class Database implements Reader {
  readonly sequelize: Sequelize;
  /** Statements sent so far, for tests and benchmarks. */
  queryCount = 0;
  readonly #scopes = new AsyncLocalStorage<Scope | undefined>();
  readonly #log: Logger;

  constructor(
    connection: () => Promise<pg.ClientConfig>,
    log: Logger,
    { poolSize, querySeconds }: PoolOptions = {},
  ) {
    this.#log = log;
    this.sequelize = new Sequelize({
      dialect: 'postgres',
      dialectModule: pg,
      define: { underscored: true, timestamps: false },
      pool: { max: poolSize ?? POOL_SIZE, idle: 60_000 },
      logging: () => (this.queryCount += 1),
    });
    this.sequelize.addHook('beforeConnect', async (config) => {
      const { host, port, user, password, database, ...dialectOptions } = await connection();
      Object.assign(config, { host, port, username: user, password, database, dialectOptions });
    });
    this.sequelize.addHook('afterConnect', async (client) => {
      setTypeParsers(client as pg.Client);
      await prepareSession(client as pg.Client, { querySeconds, also: PLANNER_SETTINGS });
    });
    this.#joinSequelizeToWork();
  }

  /** The unit of work in progress here, if any. */
  get currentWork(): Work | undefined {
    return this.#scope?.work;
  }

  get #scope(): Scope | undefined {
    const scope = this.#scopes.getStore();
    return scope?.open ? scope : undefined;
  }

  async rows<Row = unknown>(sql: string, parameters?: readonly unknown[]): Promise<Row[]> {
    if (this.currentWork) return this.currentWork.rows(sql, parameters);
    const { connectionManager } = this.sequelize;
    const client = await connectionManager.getConnection({ type: 'write' });
    try {
      return await this.#query(client as pg.Client, sql, parameters);
    } finally {
      connectionManager.releaseConnection(client);
    }
  }

  /** Runs `task` in one transaction. Inside another unit of work it is a savepoint of that one. */
  async work<Result>(
    actor: Actor,
    task: (work: Work) => Promise<Result>,
    options: WorkOptions = {},
  ): Promise<Result> {
    if (!options.dryRun) return this.#transact(actor, task, options);
    const tryOut = async (work: Work) => {
      const result = await task(work);
      // Deferred constraints would wait for a commit that never comes.
      await work.rows('SET CONSTRAINTS ALL IMMEDIATE');
      throw new DryRunRollback(result);
    };
    return this.#transact(actor, tryOut, options).catch((error: unknown) => {
      if (error instanceof DryRunRollback) return error.result as Result;
      throw error;
    });
  }

  async #transact<Result>(
    actor: Actor,
    task: (work: Work) => Promise<Result>,
    { readOnly = false, dryRun = false }: WorkOptions,
  ): Promise<Result> {
    const outer = this.#scope;
    const lastSteps: LastStep[] = [];
    const effects: Effect[] = [];
    const memory = new Map(outer?.memory);
    const result = await this.sequelize.transaction(async (transaction) => {
      const client = clientOf(transaction);
      // What is done with this work inside a savepoint is seen there, and undone with it.
      const innermost = (): Scope => {
        const current = this.#scope;
        const isInside = scope.open && current && clientOf(current.work.transaction) === client;
        return isInside ? current : scope;
      };
      const work: Work = {
        actor,
        transaction,
        dryRun: dryRun || (outer?.work.dryRun ?? false),
        get memory() {
          return innermost().memory;
        },
        rows: async (sql, parameters) => {
          if (outer) return outer.work.rows(sql, parameters);
          // By now the connection may be in someone else's transaction.
          if (!scope.open) throw new Error('This unit of work has ended.');
          return this.#query(client, sql, parameters);
        },
        beforeCommit: (step) => void innermost().lastSteps.push(step),
        afterCommit: (effect) => void innermost().effects.push(effect),
      };
      const scope: Scope = { work, lastSteps, effects, memory, open: true };
      let sawError = false;
      const noteError = () => (sawError = true);
      client.connection.on('errorMessage', noteError);
      try {
        if (readOnly && !outer) {
          await work.rows('SET TRANSACTION ISOLATION LEVEL REPEATABLE READ READ ONLY');
        }
        const result = await this.#scopes.run(scope, task, work);
        if (!outer) for (const step of lastSteps) await this.#scopes.run(scope, step, work);
        // After an error that the task swallowed, COMMIT would roll back and report success.
        if (sawError) await work.rows('SELECT 1');
        return result;
      } finally {
        client.connection.off('errorMessage', noteError);
        scope.open = false;
      }
    });

    if (outer) {
      outer.lastSteps.push(...lastSteps);
      outer.effects.push(...effects);
      for (const [owner, value] of memory) outer.memory.set(owner, value);
    } else {
      for (const effect of effects) await this.#runEffect(effect);
    }
    return result;
  }

  /** Reads one consistent moment without taking a lock. Inside a unit of work it reads that. */
  snapshot<Result>(task: (work: Work) => Promise<Result>): Promise<Result> {
    if (this.currentWork) return task(this.currentWork);
    return this.work(systemActor('reader'), task, { readOnly: true });
  }

  /** Runs `task` apart from the current unit of work: its queries neither see nor join it. */
  outsideWork<Result>(task: () => Result): Result {
    if (this.currentWork?.dryRun) throw new NoDryRun('Part of it runs outside its transaction.');
    return this.#scopes.run(undefined, task);
  }

  async close(): Promise<void> {
    await this.sequelize.close();
  }

  async #query<Row>(client: pg.Client, sql: string, parameters?: readonly unknown[]) {
    this.queryCount += 1;
    const result = await client.query(sql, parameters as unknown[] | undefined);
    return result.rows as Row[];
  }

  async #runEffect(effect: Effect): Promise<void> {
    try {
      await effect();
    } catch (error) {
      this.#log.error({ err: error }, 'An effect failed after its transaction committed');
    }
  }

  /**
   * Left alone, a Sequelize query without a `transaction` option leaves the unit of work, and a
   * nested `transaction()` commits on its own.
   */
  #joinSequelizeToWork(): void {
    const { sequelize } = this;
    const joined = <Options extends Transactionable>(options?: Options) => ({
      ...options,
      transaction: options?.transaction ?? this.currentWork?.transaction,
    });
    const query = sequelize.query.bind(sequelize);
    const transaction = sequelize.transaction.bind(sequelize);
    type Task = (transaction: Transaction) => Promise<unknown>;
    Object.assign(sequelize, {
      query: (sql: string, options?: QueryOptions) => query(sql, joined(options)),
      transaction: (first?: TransactionOptions | Task, task?: Task) =>
        typeof first === 'function'
          ? transaction(joined(), first)
          : transaction(joined(first), task as Task),
    });
  }
}
