import { Resource } from '@adminjs/sequelize';
import type { ActionContext, BaseProperty, BaseRecord, BaseResource, Filter } from 'adminjs';
import {
  ForeignKeyConstraintError,
  Op,
  ValidationError,
  type Model,
  type ModelStatic,
  type WhereOptions,
} from 'sequelize';
import { Conflict, InvalidInput, NotFound, problemsOf, type Problem } from '../../server/index.js';
import { COUNT_LIMIT } from '../views.js';
import { criteriaOf } from './action-context.js';
import { ModelColumn } from './column.js';
import { nested } from './nested.js';
import { WholeRecord } from './whole-record.js';

type FindOptions = Parameters<BaseResource['find']>[1];
type Params = Record<string, unknown>;

export interface ModelResourceOptions {
  /** The unique attribute that addresses and references name a record by, if not the primary key. */
  identifier?: string;
  /** Conditions for filters that are not plain attributes. */
  filters?: Record<string, (value: string) => WhereOptions>;
  /** The condition for one word of a search, for a table that has an index for it. */
  holdsWord?: (word: string) => WhereOptions;
}

/**
 * AdminJS's Sequelize adapter, made safe to use. The host has already narrowed filters, sorting and
 * written fields to the resource's declared properties, and runs each write in a unit of work.
 */
export class ModelResource extends Resource {
  readonly #model: ModelStatic<Model>;
  readonly #options: ModelResourceOptions;
  readonly #identifier: ModelColumn;
  readonly #properties: BaseProperty[];

  constructor(model: ModelStatic<Model>, options: ModelResourceOptions = {}) {
    super(model);
    this.#model = model;
    this.#options = options;
    this.#identifier = new ModelColumn(model, options.identifier ?? model.primaryKeyAttribute);
    // The adapter reads foreign keys as references to resources that may not exist.
    this.#properties = super.properties().map((property) =>
      Object.assign(property, {
        reference: () => null,
        isId: () => property.name() === this.#identifier.name,
      }),
    );
  }

  override properties(): BaseProperty[] {
    return this.#properties;
  }

  override async count(filter: Filter): Promise<number> {
    const rows = await this.#model.findAll({
      attributes: [this.#identifier.name],
      where: this.#where(filter),
      limit: COUNT_LIMIT + 1,
      raw: true,
    });
    return rows.length;
  }

  override async find(filter: Filter, { limit, offset, sort }: FindOptions): Promise<BaseRecord[]> {
    const { primaryKeyAttribute } = this.#model;
    // The primary key breaks ties, or a row could appear on two pages.
    const order = [sort?.sortBy ?? primaryKeyAttribute, primaryKeyAttribute].map(
      (name): [string, string] => [name, sort?.direction ?? 'asc'],
    );
    const page = { where: this.#where(filter), limit, offset, order };
    if (!this.#model.getAttributes()[primaryKeyAttribute]?.autoIncrement)
      return this.#records(page);
    // Sorting whole rows takes several times as long as sorting their ids.
    const rows = await this.#model.findAll({ ...page, attributes: [primaryKeyAttribute] });
    const ids = rows.map((row) => row.get(primaryKeyAttribute));
    return this.#records({ where: { [primaryKeyAttribute]: ids }, order });
  }

  override async findOne(id: string): Promise<BaseRecord | null> {
    const [record] = await this.findMany([id]);
    return record ?? null;
  }

  override findMany(ids: (string | number)[]): Promise<BaseRecord[]> {
    return this.#records({ where: this.#identifier.isAnyOf(ids.map(String)) });
  }

  override build(params: Params): BaseRecord {
    return new WholeRecord(params, this);
  }

  override create(params: Params, context?: ActionContext): Promise<Params> {
    return this.#save(this.#model.build(), params, context);
  }

  override async update(id: string, params: Params, context?: ActionContext): Promise<Params> {
    return this.#save(await this.#lock(id), params, context);
  }

  override async delete(id: string): Promise<void> {
    const row = await this.#lock(id);
    await row.destroy().catch((error: unknown) => {
      if (!isStillReferenced(error)) throw error;
      throw new Conflict('Other records refer to this one, so it cannot be deleted.');
    });
  }

  get #declared() {
    return this.decorate().options.properties ?? {};
  }

  async #records(options: Parameters<ModelStatic<Model>['findAll']>[0]): Promise<BaseRecord[]> {
    const attributes = Object.keys(this.#model.getAttributes()).filter(
      (name) => name in this.#declared || name === this.#identifier.name,
    );
    const rows = await this.#model.findAll({ ...options, attributes });
    return rows.map((row) => this.build(row.get({ plain: true }) as Params));
  }

  #where(filter: Filter): WhereOptions {
    const { words, values } = criteriaOf(filter);
    const { filters, holdsWord } = this.#options;
    const searched = Object.entries(this.#declared)
      .filter(([, { custom }]) => custom?.searched)
      .map(([name]) => new ModelColumn(this.#model, name));
    const matches = ([name, value]: [string, string]) => {
      const exact = this.#declared[name]?.custom?.exact === true;
      return filters?.[name]?.(value) ?? new ModelColumn(this.#model, name).matches(value, exact);
    };
    return {
      [Op.and]: [
        ...words.map(
          (word) =>
            holdsWord?.(word) ?? { [Op.or]: searched.map((column) => column.contains(word)) },
        ),
        ...values.map(matches),
      ],
    };
  }

  async #lock(id: string): Promise<Model> {
    const row = await this.#model.findOne({ where: this.#identifier.isAnyOf([id]), lock: true });
    if (!row) throw new NotFound('This record no longer exists.');
    return row;
  }

  /** With a context, the values come from a form, where JSON is typed as text. */
  async #save(row: Model, params: Params, context?: ActionContext): Promise<Params> {
    const attributes = this.#model.getAttributes();
    const missing = Object.entries(attributes)
      .filter(([name, { allowNull }]) => allowNull === false && row.get(name) == null)
      .filter(([name]) => this.#declared[name]?.custom?.edited)
      .map(([name]) => [name, null]);
    const given = { ...(Object.fromEntries(missing) as Params), ...nested(params) };
    const problems: Problem[] = [];
    for (const [path, value] of Object.entries(given)) {
      // A virtual property is for hooks to read.
      if (!Object.hasOwn(attributes, path)) continue;
      const column = new ModelColumn(this.#model, path);
      const isString = column.holdsJson && !context && typeof value === 'string';
      const { data, error } = column.parse(isString ? JSON.stringify(value) : value);
      if (error) problems.push(...problemsOf(error, path));
      else row.set(path, data);
    }
    if (problems.length > 0) throw new InvalidInput(problems);
    await row.save().catch((error: unknown) => {
      throw this.#explain(error);
    });
    return row.get({ plain: true }) as Params;
  }

  #explain(error: unknown): unknown {
    if (error instanceof ForeignKeyConstraintError) {
      return new Conflict('A record that this one refers to no longer exists.');
    }
    if (!(error instanceof ValidationError)) return error;
    const attributes = Object.entries(this.#model.getAttributes());
    return new InvalidInput(
      error.errors.map(({ path, message, validatorKey }) => ({
        path: attributes.find(([, { field }]) => field === path)?.[0] ?? path ?? '',
        message: PLAIN_WORDS[validatorKey ?? ''] ?? message,
      })),
    );
  }
}

const PLAIN_WORDS: Record<string, string> = {
  is_null: 'This is required.',
  not_unique: 'Another record already has this.',
};

/** From PostgreSQL 18, RESTRICT has a code of its own, which Sequelize does not know. */
const isStillReferenced = (error: unknown) =>
  error instanceof ForeignKeyConstraintError ||
  (error as { parent?: { code?: string } }).parent?.code === '23001';
