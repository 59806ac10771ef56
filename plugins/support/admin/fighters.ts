import { BaseProperty, BaseResource, type BaseRecord, type Filter } from 'adminjs';
import { COUNT_LIMIT } from '../../../admin/views.js';
import { criteriaOf, WholeRecord, type AdminResource, type Choice } from '../../../admin/index.js';
import { STAFF, type Reader } from '../../../server/index.js';
import { FIGHTER_LIST } from '../../rosters/index.js';
import { countFighters, FIGHTER_COLUMNS, fightersById, listFighters } from '../list-fighters.js';
import { screen } from './screen.js';

type FindOptions = Parameters<BaseResource['find']>[1];

const PROPERTIES = Object.keys(FIGHTER_COLUMNS).map(
  (path) => new BaseProperty({ path, isId: path === 'id', isSortable: false }),
);

/** Every roster's fighters, as an AdminJS resource that only reads. */
class FighterSource extends BaseResource {
  readonly #reader: Reader;

  constructor(reader: Reader) {
    super();
    this.#reader = reader;
  }

  override id = () => FIGHTER_LIST;
  override databaseName = () => 'rosters';
  override properties = () => PROPERTIES;
  override property = (path: string) => PROPERTIES.find((one) => one.name() === path) ?? null;
  override build = (params: Record<string, unknown>): BaseRecord => new WholeRecord(params, this);

  override async find(filter: Filter, { limit = COUNT_LIMIT, offset = 0, sort }: FindOptions) {
    const page = { limit, offset, newestFirst: sort?.direction !== 'asc' };
    return (await listFighters(this.#reader, criteriaOf(filter), page)).map(this.build);
  }

  override count(filter: Filter) {
    return countFighters(this.#reader, criteriaOf(filter), COUNT_LIMIT + 1);
  }

  override async findOne(id: string) {
    const [record] = await this.findMany([id]);
    return record ?? null;
  }

  override async findMany(ids: (string | number)[]) {
    return (await fightersById(this.#reader, ids.map(String))).map(this.build);
  }
}

/** The fighters' state machine gives it its statuses and the bulk transition. */
export function fighterResource(reader: Reader, rosterStates: readonly Choice[]): AdminResource {
  const listed = ['list', 'filter'] as const;
  return {
    id: FIGHTER_LIST,
    source: new FighterSource(reader),
    label: 'Fighters',
    singular: 'fighter',
    description:
      'The fighters of every roster, the newest roster first. Archived ones are left out.',
    whenEmpty: 'A moderator hires fighters on a roster’s page.',
    roles: STAFF,
    properties: {
      id: { label: 'Number', in: [] },
      key: { label: 'Key', in: [] },
      name: { label: 'Name', in: ['list'] },
      status: { label: 'Status', in: listed },
      fighterType: { label: 'Type', in: listed, reference: 'fighterTypes' },
      roster: { label: 'Roster', in: listed, reference: 'rosters' },
      house: { label: 'House', in: listed, reference: 'houses' },
      rosterStatus: { label: 'Roster’s status', in: listed, choices: rosterStates },
    },
    title: 'name',
    hint: 'roster',
    search: ['name'],
    sort: { sortBy: 'id', direction: 'desc' },
    recordScreen: screen('ToFighterInRoster'),
    navigation: { group: 'Rosters', order: 110 },
  };
}
