import {
  BaseProperty,
  BaseResource,
  type ActionContext,
  type BaseRecord,
  type Filter,
} from 'adminjs';
import { criteriaOf, WholeRecord } from '../../../admin/index.js';
import type { BackOfficeContext, DeletesMany } from '../../../admin/index.js';
import { Conflict, counted } from '../../../server/index.js';
import { remove, type ContentWrite } from '../change.js';
import { outcomeOf } from '../forms/outcome.js';
import { STANDARD_PROFILE } from '../forms/standard-profile.js';
import type { FormSave, RowValues } from '../forms/views.js';
import { formWrites } from '../forms/writes.js';
import { listSection } from '../listing.js';
import { withOwnRows } from '../own-rows.js';
import { requireRow } from '../routes.js';
import { rowOf, type Rulebook } from '../rulebook.js';
import type { ContentRow, Section, SectionName } from '../sections/index.js';
import { titleOf, titleOfRow } from '../titles.js';
import type { EditedRulebooks } from './edited-rulebooks.js';
import { shownParams } from './row-params.js';

type FindOptions = Parameters<BaseResource['find']>[1];

/** A section as an AdminJS resource. It reads the user's rulebook in memory, and saves as the API does. */
export class SectionSource extends BaseResource implements DeletesMany {
  readonly #section: SectionName;
  readonly #rulebooks: EditedRulebooks;
  readonly #properties: BaseProperty[];
  /** The list action asks for a page and then for the count, with the same filter. */
  readonly #matches = new WeakMap<Filter, ContentRow[]>();

  constructor(section: Section, rulebooks: EditedRulebooks) {
    super();
    this.#section = section.name;
    this.#rulebooks = rulebooks;
    this.#properties = ['key', ...Object.keys(section.fields)].map((path) => {
      const type = section.fields[path]?.kind === 'boolean' ? 'boolean' : 'string';
      return new BaseProperty({ path, type, isId: path === 'key' });
    });
  }

  override id = () => this.#section;
  override databaseName = () => 'rulebook';
  override properties = () => this.#properties;
  override property = (path: string) => this.#properties.find((one) => one.name() === path) ?? null;

  override async find(filter: Filter, options: FindOptions, context?: ActionContext) {
    const { offset = 0, limit = Infinity, sort } = options;
    const book = await this.#rulebooks.read(context);
    const rows = this.#matching(book, filter, sort);
    return rows.slice(offset, offset + limit).map((row) => this.#record(book, row));
  }

  override async count(filter: Filter, context?: ActionContext) {
    return this.#matching(await this.#rulebooks.read(context), filter).length;
  }

  override async findOne(key: string, context?: ActionContext) {
    const [record] = await this.findMany([key], context);
    return record ?? null;
  }

  override async findMany(keys: (string | number)[], context?: ActionContext) {
    const book = await this.#rulebooks.read(context);
    const rows = keys.flatMap(
      (key) => rowOf(book, { section: this.#section, key: String(key) }) ?? [],
    );
    return rows.map((row) => this.#record(book, row));
  }

  override build(params: RowValues): BaseRecord {
    return new WholeRecord(params, this);
  }

  override async create(params: RowValues, context?: ActionContext) {
    const book = await this.#rulebooks.read(context);
    return this.#save(book, 'Saved', [{ row: this.#fieldsIn(params), base: null }], context);
  }

  override async update(key: string, params: RowValues, context?: ActionContext) {
    const book = await this.#rulebooks.read(context);
    const base = this.#baseOf(book, key, context);
    const row = { ...base, ...this.#fieldsIn(params) };
    const verbs: Record<string, string> = { retired: 'Retired', active: 'Restored' };
    const verb = row.status === base.status ? undefined : verbs[String(row.status)];
    return this.#save(book, verb ?? 'Saved', [{ row, base }], context);
  }

  override delete(key: string, context?: ActionContext) {
    return this.deleteMany([key], context);
  }

  async deleteMany(keys: string[], context?: ActionContext) {
    const book = await this.#rulebooks.read(context);
    const forms = keys.map((key) => ({ row: null, base: this.#baseOf(book, key, context) }));
    await this.#save(book, 'Deleted', forms, context, this.#ownRows(book, keys, context));
  }

  /** Own rows go too only if the user has seen them: the payload then says how many they saw. */
  #ownRows(book: Rulebook, keys: string[], context?: Partial<BackOfficeContext>): ContentWrite[] {
    const shown = context?.resource === this ? context.payload?.ownRows : undefined;
    if (shown === undefined) return [];
    const owners = keys.map((key) => ({ section: this.#section, key }));
    const own = withOwnRows(book, owners).slice(owners.length);
    if (own.length !== shown) {
      throw new Conflict('The rows that would go with it have changed. Look at them again.', [], {
        outdated: true,
      });
    }
    return own.map(({ section, key }) => remove(section, key));
  }

  /** Leaves out the virtual properties that plugins add for their hooks. Any other stranger is refused. */
  #fieldsIn(params: RowValues): RowValues {
    const { properties } = this.decorate();
    return Object.fromEntries(
      Object.entries(params).filter(
        ([name]) => name === STANDARD_PROFILE || !properties[name]?.isVirtual,
      ),
    );
  }

  /** The row as the user's form first saw it, or else as it is. */
  #baseOf(book: Rulebook, key: string, context?: Partial<BackOfficeContext>): RowValues {
    const id = requireRow(book, { section: this.#section, key });
    const isOpened = context?.resource === this && context.record?.id() === key;
    return { ...((isOpened && context.base) || rowOf(book, id)), key };
  }

  async #save(
    book: Rulebook,
    verb: string,
    forms: FormSave[],
    context?: Partial<BackOfficeContext>,
    besides: readonly ContentWrite[] = [],
  ): Promise<RowValues> {
    const section = this.#section;
    const writes = forms.flatMap((form) => formWrites(book, section, form));
    const { key = '', row } = writes.at(-1) ?? {};
    const name = row ? titleOfRow(book, section, row) : titleOf(book, { section, key });
    const isOne = forms.length === 1;
    const result = await this.#rulebooks.save(
      [...besides, ...writes],
      isOne ? { title: name } : undefined,
    );
    const what = isOne ? name : counted(forms.length, 'row');
    if (context) context.outcome = outcomeOf(`${verb} ${what}`, result);
    return { ...row };
  }

  #matching(book: Rulebook, filter: Filter, sort?: FindOptions['sort']): ContentRow[] {
    const rows =
      this.#matches.get(filter) ??
      listSection(book, this.#section, { ...criteriaOf(filter), ...sort, hidesMerged: true });
    this.#matches.set(filter, rows);
    return rows;
  }

  #record(book: Rulebook, row: ContentRow): BaseRecord {
    return new WholeRecord(row, this, shownParams(book, this.#section, row));
  }
}
