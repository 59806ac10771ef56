import { z } from 'zod';
import type { Table } from '../../../server/collections.js';
import * as server from '../../../server/index.js';
import { requireRow, survivorOf } from '../../content/index.js';
import type { OperationCatalogue } from '../catalogue.js';
import type { OperationRunner } from '../runner.js';
import { equipmentOfferSchema, offerSchema, partOffersSchema } from './schemas.js';
import { onSale, Shop, type Listed } from './shop.js';

const { keyPageQuery, pageOf, pageSchema, readRoute, ROLES, text } = server;

const listQuery = keyPageQuery.extend({
  search: text().optional(),
  listed: z.stringbool().optional(),
});

async function pageOfOffers<Row extends Listed, Offer>(
  table: Table<Row>,
  { limit, cursor = '', search }: z.output<typeof listQuery>,
  wanted: (row: Row) => boolean,
  offerOf: (row: Row) => Promise<Offer>,
): Promise<server.Page<Offer>> {
  const isFound = server.matcherFor(search);
  const rows = table
    .derive<Row[]>(onSale)
    .filter(({ key, name }) => key > cursor && isFound(() => name))
    .filter(wanted);
  const page = pageOf(rows, limit, ({ key }) => key);
  const items = [];
  for (const row of page.items) items.push(await offerOf(row));
  return { items, next: page.next };
}

/** What a roster can hire, and what each of its fighters can buy, with the prices for them. */
export function offerRoutes(
  { database }: server.Kernel,
  runner: OperationRunner,
  catalogue: OperationCatalogue,
): server.Route[] {
  function inShop<Answer>(actor: server.Actor, key: string, task: (shop: Shop) => Promise<Answer>) {
    const open = async (work: server.Work) => {
      const { book, tree } = await runner.read(work, key);
      return task(new Shop(runner, catalogue, work, book, tree));
    };
    return database.work(actor, open, { readOnly: true });
  }

  return [
    readRoute({
      path: '/rosters/:roster/offers',
      summary: 'List the fighter types that a roster can hire. Those of its house are "listed"',
      roles: ROLES,
      query: listQuery.extend({
        ownHouse: z
          .stringbool()
          .optional()
          .describe('Tells its house’s types from those that are listed for having no house.'),
      }),
      response: pageSchema(
        offerSchema.extend({ category: z.string(), house: z.string().nullable() }),
      ),
      handle: ({ actor, params, query }) =>
        inShop(actor, params.roster, (shop) => {
          const isListed = ({ house }: { house: string | null }) =>
            house === null || house === shop.roster.house;
          return pageOfOffers(
            shop.book.fighterTypes,
            query,
            (type) =>
              !type.isStash &&
              (query.ownHouse === undefined ||
                query.ownHouse === (type.house === shop.roster.house)) &&
              (query.listed ?? isListed(type)) === isListed(type),
            async (type) => {
              const { category, house } = type;
              return { ...(await shop.fighterType(type, isListed(type))), category, house };
            },
          );
        }),
    }),
    readRoute({
      path: '/rosters/:roster/fighters/:fighter/offers',
      summary: 'List the equipment that a fighter can buy, and at which price',
      roles: ROLES,
      query: listQuery.extend({ category: text().optional() }),
      response: pageSchema(offerSchema.extend({ category: z.string() })),
      handle: ({ actor, params, query }) =>
        inShop(actor, params.roster, (shop) => {
          const holder = shop.holder(params.fighter);
          return pageOfOffers(
            shop.book.equipment,
            query,
            ({ key, category }) =>
              (query.category ?? category) === category &&
              (query.listed === undefined || query.listed === holder.isOffered({ equipment: key })),
            async (row) => ({
              ...(await shop.equipment(params.fighter, row)),
              category: row.category,
            }),
          );
        }),
    }),
    readRoute({
      path: '/rosters/:roster/fighters/:fighter/offers/:equipment',
      summary: 'Price one piece of equipment for a fighter, and each part that it can take',
      roles: ROLES,
      response: equipmentOfferSchema,
      handle: ({ actor, params }) =>
        inShop(actor, params.roster, (shop) => {
          const id = requireRow(shop.book, { section: 'equipment', key: params.equipment });
          return shop.equipmentWithParts(params.fighter, survivorOf(shop.book, id));
        }),
    }),
    readRoute({
      path: '/rosters/:roster/assignments/:assignment/offers',
      summary: 'Price each part that can be added to held equipment. One that it has costs no more',
      roles: ROLES,
      response: partOffersSchema,
      handle: ({ actor, params }) =>
        inShop(actor, params.roster, (shop) => shop.partsForHeld(params.assignment)),
    }),
  ];
}
