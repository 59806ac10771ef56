import type { Model, ModelStatic } from 'sequelize';
import { NotFound, systemActor, type Database, type Work } from '../../server/index.js';
import type { ContentPlugin } from '../content/index.js';
import { priceRoster } from '../pricing/index.js';
import { treeBatches, wealthOf, type RosterTree, type Totals } from '../rosters/index.js';
import { markUpward } from './mark.js';
import type { Repricer } from './repricer.js';
import { withFacts } from './stored-facts.js';

export interface RatingFacts {
  readonly rating: number;
}

export interface RosterFacts extends Readonly<Totals> {
  readonly wealth: number;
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
}

type Rated = { rating: number; dirty: boolean };

export type ModelWithFacts<Row extends Model, Facts> = ModelStatic<Row & HasFacts<Facts>> & {
  /** Creates the row and recalculates its roster, in one transaction. */
  createWithFacts(values: Partial<Row['_attributes']>): Promise<Row & HasFacts<Facts>>;
};

/** What differs between rosters, fighters and assignments. */
export interface Level<Row, Node, Facts> {
  place(row: Row): Parameters<typeof markUpward>[1];
  find(tree: RosterTree, row: Row): Node | undefined;
  factsOf(node: Node): Facts;
}

export interface FactsServices {
  database: Database;
  content: ContentPlugin;
  repricer: Repricer;
  updateBuyers(this: void, before: RosterTree, after: RosterTree): void;
  requestRecalculation(this: void, work: Work, rosters: number): void;
}

export const ratingFacts = ({ rating }: Rated): RatingFacts => Object.freeze({ rating });

export function rosterFacts({ rating, stash, credits }: Totals): RosterFacts {
  return Object.freeze({ rating, stash, credits, wealth: wealthOf({ rating, stash, credits }) });
}

/** Gives a model's instances the methods of `HasFacts`, and the model `createWithFacts`. */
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
      return factsIn(tree && withFacts(tree, priceRoster(book, tree)), row);
    });

  async function mark(work: Work, row: Row): Promise<void> {
    const place = level.place(row);
    await repricer.open(work, { ids: [place.rosterId] });
    await markUpward(work, place);
  }

  const recalculate = (row: Row) =>
    inWork(async (work) => {
      await mark(work, row);
      const { trees } = await repricer.open(work, { ids: [level.place(row).rosterId] });
      const facts = factsIn(trees[0], row);
      await row.reload();
      return facts;
    });

  const methods: HasFacts<Facts> & ThisType<Row & HasFacts<Facts>> = {
    facts() {
      return this.dirty ? null : level.factsOf(this);
    },
    factsFromDb({ update = false } = {}) {
      return update ? recalculate(this) : calculate(this);
    },
    async factsWithFallback() {
      return this.facts() ?? calculate(this);
    },
    async setDirty() {
      await inWork(async (work) => {
        await mark(work, this);
        requestRecalculation(work, 1);
      });
      this.set('dirty', true, { raw: true });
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
