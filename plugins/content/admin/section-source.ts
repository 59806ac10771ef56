import {
  BaseProperty,
  BaseResource,
  type ActionContext,
  type BaseRecord,
  type Filter,
} from 'adminjs';
import { actorOf, criteriaOf, wholeRecord } from '../../../admin/index.js';
import type { ContentActions } from '../actions.js';
import { listSection } from '../listing.js';
import { rowOf, type Rulebook } from '../rulebook.js';
import type { ContentRow, Section, SectionName } from '../sections/index.js';
import { rowParams } from './row-params.js';

type FindOptions = Parameters<BaseResource['find']>[1];
type BookFor = (context: ActionContext | undefined) => Promise<Rulebook>;

/** One rulebook for all the sections that a request reads, so that they agree with each other. */
export function bookPerRequest(content: Pick<ContentActions, 'rulebookFor'>): BookFor {
  const books = new WeakMap<object, Promise<Rulebook>>();
  return (context) => {
    const request = context ?? {};
    const book = books.get(request) ?? content.rulebookFor(actorOf(context));
    books.set(request, book);
    return book;
  };
}

/** A section as an AdminJS resource. It reads the user's rulebook in memory, and never writes. */
export class SectionSource extends BaseResource {
  readonly #section: SectionName;
  readonly #bookFor: BookFor;
  readonly #properties: BaseProperty[];
  /** The list action asks for a page and then for the count, with the same filter. */
  readonly #matches = new WeakMap<Filter, ContentRow[]>();

  constructor(section: Section, bookFor: BookFor) {
    super();
    this.#section = section.name;
    this.#bookFor = bookFor;
    this.#properties = ['key', ...Object.keys(section.fields)].map(
      (path) => new BaseProperty({ path, isId: path === 'key' }),
    );
  }

  override id = () => this.#section;
  override databaseName = () => 'rulebook';
  override properties = () => this.#properties;
  override property = (path: string) => this.#properties.find((one) => one.name() === path) ?? null;

  override async find(filter: Filter, options: FindOptions, context?: ActionContext) {
    const { offset = 0, limit = Infinity, sort } = options;
    const book = await this.#bookFor(context);
    const rows = this.#matching(book, filter, sort);
    return rows.slice(offset, offset + limit).map((row) => this.#record(book, row));
  }

  override async count(filter: Filter, context?: ActionContext) {
    return this.#matching(await this.#bookFor(context), filter).length;
  }

  override async findOne(key: string, context?: ActionContext) {
    const [record] = await this.findMany([key], context);
    return record ?? null;
  }

  override async findMany(keys: (string | number)[], context?: ActionContext) {
    const book = await this.#bookFor(context);
    const rows = keys.flatMap(
      (key) => rowOf(book, { section: this.#section, key: String(key) }) ?? [],
    );
    return rows.map((row) => this.#record(book, row));
  }

  #matching(book: Rulebook, filter: Filter, sort?: FindOptions['sort']): ContentRow[] {
    const rows =
      this.#matches.get(filter) ??
      listSection(book, this.#section, { ...criteriaOf(filter), ...sort });
    this.#matches.set(filter, rows);
    return rows;
  }

  #record(book: Rulebook, row: ContentRow): BaseRecord {
    return wholeRecord(rowParams(book, this.#section, row), this);
  }
}
