import { z } from 'zod';
import * as server from '../../server/index.js';
import { requireRow, type ContentPlugin, type Rulebook } from '../content/index.js';
import { byKey, explain, Holder, priceFighter, priceFor } from '../pricing/index.js';
import type { Buyer, Line, Loadout, Table } from '../pricing/index.js';
import { findRoster, loadTree } from '../rosters/index.js';

const { keyPageQuery, pageOf, pageSchema, readRoute, ROLES, text } = server;

interface Listed {
  key: string;
  name: string;
  status: string;
}

const offerSchema = z.object({
  key: z.string(),
  name: z.string(),
  price: z.int(),
  why: z.string(),
  listed: z.boolean().describe('On the fighter’s list, or in an expansion that applies to it.'),
});

const equipmentOfferSchema = offerSchema.extend({
  upgradeMode: z.enum(['single', 'multi']),
  weaponProfiles: z.array(offerSchema),
  accessories: z.array(offerSchema),
  upgrades: z.array(offerSchema),
});

export type Offer = z.output<typeof offerSchema>;
export type EquipmentOffer = z.output<typeof equipmentOfferSchema>;

const listQuery = keyPageQuery.extend({
  search: text().optional(),
  listed: z.stringbool().optional(),
});

const offerOf = ({ key, name }: Pick<Listed, 'key' | 'name'>, line: Line, listed: boolean) => ({
  key,
  name,
  price: line.amount,
  why: explain(line),
  listed,
});

const onSale = <Row extends Listed>(rows: Iterable<Row>) =>
  [...rows].filter(({ status }) => status === 'active').sort(byKey);

function pageOfRows<Row extends Listed>(
  table: Table<Row>,
  { limit, cursor = '', search }: z.output<typeof listQuery>,
  wanted: (row: Row) => boolean,
) {
  const isFound = server.matcherFor(search);
  const rows = table
    .derive<Row[]>(onSale)
    .filter(({ key, name }) => key > cursor && isFound(() => name))
    .filter(wanted);
  return pageOf(rows, limit, ({ key }) => key);
}

/** The parts that one piece of equipment can take, each priced for this holder. */
function partsOf(holder: Holder, book: Rulebook, equipment: string) {
  const priced = (parts: Omit<Loadout, 'equipment'>) =>
    priceFor(book, holder.roster, holder.fighter, { equipment, ...parts }).lines[1] as Line;
  const rungs = onSale(book.upgrades.where('equipment', equipment));
  return {
    weaponProfiles: onSale(book.weaponProfiles.where('equipment', equipment)).map(({ key }) => {
      const line = priced({ weaponProfiles: [key] });
      return offerOf(line, line, holder.isOffered({ equipment, weaponProfile: key }));
    }),
    accessories: book.accessories
      .derive(onSale)
      .map((row) =>
        offerOf(row, priced({ accessories: [row.key] }), holder.isOffered({ accessory: row.key })),
      ),
    upgrades: rungs
      .sort((first, second) => first.position - second.position)
      .map((row) => offerOf(row, priced({ upgrades: [row.key] }), holder.isOffered({ equipment }))),
  };
}

/** What a roster can hire, and what each of its fighters can buy, with the prices for them. */
export function offerRoutes({ database }: server.Kernel, content: ContentPlugin): server.Route[] {
  const holderOf = (params: { roster: string; fighter: string }) =>
    database.snapshot(async (reader) => {
      const roster = await loadTree(reader, await findRoster(reader, params.roster));
      const stash: Buyer = roster.fighters.find(({ isStash }) => isStash) ?? { fighterType: null };
      const named = roster.fighters.find(({ key }) => key === params.fighter);
      const fighter = named ?? (params.fighter === 'stash' && stash);
      if (!fighter) throw new server.NotFound(`${roster.name} has no fighter "${params.fighter}".`);
      const book = await content.rulebook();
      return { book, holder: new Holder(book, roster, fighter) };
    });

  const baseOffer = (holder: Holder, row: Listed) => {
    const { lines } = priceFor(holder.book, holder.roster, holder.fighter, { equipment: row.key });
    return offerOf(row, lines[0] as Line, holder.isOffered({ equipment: row.key }));
  };

  return [
    readRoute({
      path: '/rosters/:roster/offers',
      summary: 'List the fighter types that a roster can hire. Those of its house are "listed"',
      roles: ROLES,
      query: listQuery,
      response: pageSchema(
        offerSchema.extend({ category: z.string(), house: z.string().nullable() }),
      ),
      async handle({ params, query }) {
        const roster = await findRoster(database, params.roster);
        const book = await content.rulebook();
        const isListed = ({ house }: { house: string | null }) =>
          (house ?? roster.house) === roster.house;
        const { items, next } = pageOfRows(
          book.fighterTypes,
          query,
          (type) => !type.isStash && (query.listed ?? isListed(type)) === isListed(type),
        );
        const offers = items.map((type) => {
          const { lines } = priceFighter(book, roster, {
            key: '',
            name: '',
            fighterType: type.key,
          });
          const { category, house } = type;
          return { ...offerOf(type, lines[0] as Line, isListed(type)), category, house };
        });
        return { items: offers, next };
      },
    }),
    readRoute({
      path: '/rosters/:roster/fighters/:fighter/offers',
      summary: 'List the equipment that a fighter can buy, and at which price',
      roles: ROLES,
      query: listQuery.extend({ category: text().optional() }),
      response: pageSchema(offerSchema.extend({ category: z.string() })),
      async handle({ params, query }) {
        const { book, holder } = await holderOf(params);
        const { items, next } = pageOfRows(
          book.equipment,
          query,
          ({ key, category }) =>
            (query.category ?? category) === category &&
            (query.listed === undefined || query.listed === holder.isOffered({ equipment: key })),
        );
        return {
          items: items.map((row) => ({ ...baseOffer(holder, row), category: row.category })),
          next,
        };
      },
    }),
    readRoute({
      path: '/rosters/:roster/fighters/:fighter/offers/:equipment',
      summary: 'Price one piece of equipment for a fighter, and each part that it can take',
      roles: ROLES,
      response: equipmentOfferSchema,
      async handle({ params }) {
        const { book, holder } = await holderOf(params);
        const { key } = requireRow(book, { section: 'equipment', key: params.equipment });
        const row = book.equipment.require(key);
        return {
          ...baseOffer(holder, row),
          upgradeMode: row.upgradeMode,
          ...partsOf(holder, book, key),
        };
      },
    }),
  ];
}
