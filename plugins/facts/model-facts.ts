import type { Model, ModelStatic } from 'sequelize';
import { NotFound, systemActor, type Database, type Work } from '../../server/index.js';
import type { ContentPlugin } from '../content/index.js';
import { treeBatches, type RosterTree } from '../rosters/index.js';
import { markUpward } from './mark.js';
import type { Repricer } from './repricer.js';
import { withFreshFacts } from './stored-facts.js';
import { inspectAndRepair } from './verify.js';

export interface RatingFacts {
  readonly rating: number;
}

export interface HasFacts<Facts> {
  /** The stored facts, without a query. Null while the row is dirty. */
  facts(): Facts | null;
  /** The facts calculated afresh. With `update`, the roster's stored facts are brought up to date. */
  factsFromDb(options?: { update?: boolean }): Promise<Facts>;
  /** The stored facts if they are clean, else calculated ones. It writes nothing. */
  factsWithFallback(): Promise<Facts>;
  /** Marks this row and those above it for recalculation. */
  setDirty(): Promise<void>;
  /** Its cost, calculated afresh. A roster's is its wealth: rating, stash and credits. */
  costInt(): Promise<number>;
  /** That cost as `50¢`, from `factsWithFallback`, so a clean row makes no query. */
  costDisplay(): Promise<string>;
}

type Rated = { rating: number; dirty: boolean };

export type ModelWithFacts<Row extends Model, Facts> = ModelStatic<Row & HasFacts<Facts>> & {
  /** Creates the row and recalculates its roster, in one transaction. */
  createWithFacts(values: Partial<Row['_attributes']>): Promise<Row & HasFacts<Facts>>;
};

/** What differs between rosters, fighters and assignments. */
interface Level<Row, Node, Facts> {
  place(row: Row): Parameters<typeof markUpward>[1];
  find(tree: RosterTree, row: Row): Node | undefined;
  factsOf(node: Node): Facts;
  costOf(facts: Facts): number;
}

export interface FactsServices {
  database: Database;
  content: ContentPlugin;
  repricer: Repricer;
  updateBuyers(this: void, before: RosterTree, after: RosterTree): void;
  requestRecalculation(this: void, work: Work, rosters: number): void;
}

export const ratingFacts = ({ rating }: Rated): RatingFacts => Object.freeze({ rating });

/**
 * Gives a model's instances the methods of `HasFacts`, and the model `createWithFacts`. They hold
 * no logic of their own: each calls what the routes, the operations and `verify` call.
 */
export function addFacts<Node extends Rated, Row extends Model & Node, Facts>(
  { database, content, repricer, requestRecalculation }: FactsServices,
  model: ModelStatic<Row>,
  level: Level<Row, Node, Facts>,
) {
  const inWork = <Result>(task: (work: Work) => Promise<Result>) =>
    database.work(database.currentWork?.actor ?? systemActor('Recalculation'), task);

  function factsIn(tree: RosterTree | undefined, row: Row): Facts {
    const node = tree && level.find(tree, row);
    if (!node) throw new NotFound(`This ${model.name.toLowerCase()} no longer exists.`);
    return level.factsOf(node);
  }

  const calculate = (row: Row) =>
    database.snapshot(async (reader) => {
      const book = await content.rulebook();
      const batch = await treeBatches(reader, { ids: [level.place(row).rosterId] }).next();
      const tree = batch.done ? undefined : batch.value[0];
      return factsIn(tree && withFreshFacts(book, tree), row);
    });

  /** Locks the row's roster and makes it clean, as every operation first does. */
  const open = (work: Work, row: Row) => repricer.open(work, { ids: [level.place(row).rosterId] });

  const recalculate = (row: Row) =>
    inWork(async (work) => {
      const { book, trees } = await open(work, row);
      await inspectAndRepair(work, book, trees);
      const facts = await calculate(row);
      await row.reload();
      return facts;
    });

  const methods: HasFacts<Facts> & ThisType<Row & HasFacts<Facts>> = {
    facts() {
      // A query may have left the attribute out.
      return this.dirty === false ? level.factsOf(this) : null;
    },
    factsFromDb({ update = false } = {}) {
      return update ? recalculate(this) : calculate(this);
    },
    async factsWithFallback() {
      return this.facts() ?? calculate(this);
    },
    async setDirty() {
      await inWork(async (work) => {
        await open(work, this);
        await markUpward(work, level.place(this));
        requestRecalculation(work, 1);
      });
      this.set('dirty', true, { raw: true });
    },
    async costInt() {
      return level.costOf(await this.factsFromDb());
    },
    async costDisplay() {
      return content.currency.format(level.costOf(await this.factsWithFallback()));
    },
  };
  Object.assign(model.prototype, methods);

  const createWithFacts = (values: Row['_creationAttributes']) =>
    inWork(async () => {
      const row = await model.create(values as never);
      await recalculate(row);
      return row;
    });
  return Object.assign(model, { createWithFacts }) as unknown as ModelWithFacts<Row, Facts>;
}
