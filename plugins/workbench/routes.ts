import { z } from 'zod';
import { readRoute, STAFF, text, writeRoute, type Actor, type Route } from '../../server/index.js';
import { requireRow, type ContentPlugin, type Rulebook } from '../content/index.js';
import type { ReleasesPlugin } from '../releases/index.js';
import type { SupportPlugin } from '../support/index.js';
import { inheritanceOf, usersOfList } from './inheritance.js';
import { withStandings } from './grid-standings.js';
import { checkPrice } from './price-check.js';
import { houseGrid, houseListGrid, matrixIndex, sharedListGrid } from './price-grid.js';
import { withLivePrices, type PriceGrid } from './price-grid.js';
import { questionSchema } from './question.js';
import { sampleWeapons } from './sample-weapons.js';
import { searchEverything } from './search.js';

export function lookupRoutes(
  content: ContentPlugin,
  support: SupportPlugin,
  releases: ReleasesPlugin,
): Route[] {
  const forCurators = { internal: true, roles: ['curator'] } as const;
  const forStaff = { internal: true, roles: STAFF };

  /** A reviewer sees the live prices beside a release's. An editor sees what is not live yet. */
  const marked = async (actor: Actor, book: Rulebook, grid: PriceGrid) =>
    actor.viewing === undefined
      ? withStandings(book, grid, await releases.standingsFor(actor))
      : withLivePrices(await content.rulebook(), grid);

  return [
    readRoute({
      ...forStaff,
      path: '/workbench/matrices',
      summary: 'List the houses and shared lists that have a price matrix',
      handle: async ({ actor }) => matrixIndex(await content.rulebookFor(actor)),
    }),
    readRoute({
      ...forStaff,
      path: '/workbench/matrix',
      summary: 'Read the list prices of a house, or of the fighter types that have none',
      query: z.object({ house: text().optional() }),
      async handle({ actor, query: { house } }) {
        const book = await content.rulebookFor(actor);
        if (house !== undefined) requireRow(book, { section: 'houses', key: house });
        return marked(actor, book, houseListGrid(book, house ?? null));
      },
    }),
    readRoute({
      ...forStaff,
      path: '/workbench/list-matrix',
      summary: 'Read a shared list’s prices, beside those of the fighter types that use it',
      query: z.object({ list: text() }),
      async handle({ actor, query: { list } }) {
        const book = await content.rulebookFor(actor);
        requireRow(book, { section: 'sharedLists', key: list });
        return marked(actor, book, sharedListGrid(book, list));
      },
    }),
    readRoute({
      ...forStaff,
      path: '/workbench/list-users',
      summary: 'List the fighter types that use a shared list',
      query: z.object({ list: text() }),
      handle: async ({ actor, query }) => usersOfList(await content.rulebookFor(actor), query.list),
    }),
    readRoute({
      ...forStaff,
      path: '/workbench/inheritance',
      summary: 'List what a fighter type gets from its shared lists',
      query: z.object({ fighterType: text() }),
      handle: async ({ actor, query }) =>
        inheritanceOf(await content.rulebookFor(actor), query.fighterType),
    }),
    readRoute({
      ...forCurators,
      path: '/workbench/house-prices',
      summary: 'Read what each house pays for each fighter type',
      async handle({ actor }) {
        const book = await content.rulebookFor(actor);
        return withStandings(book, houseGrid(book), await releases.standingsFor(actor));
      },
    }),
    readRoute({
      ...forStaff,
      path: '/workbench/sample-weapons',
      summary: 'Choose a few weapons to try a cost expression on',
      handle: async ({ actor }) => sampleWeapons(await content.rulebookFor(actor)),
    }),
    readRoute({
      ...forStaff,
      path: '/workbench/attribute-values',
      summary: 'Offer every attribute value to a picker',
      handle: async ({ actor }) =>
        [...(await content.rulebookFor(actor)).attributes].flatMap(({ name, values }) =>
          values.map((value) => ({ value: value.key, label: `${name}: ${value.name}` })),
        ),
    }),
    writeRoute({
      ...forStaff,
      method: 'POST',
      path: '/workbench/price-check',
      summary: 'Price a fighter and an item without a roster, live and under the draft',
      body: questionSchema,
      readOnly: () => true,
      handle: async ({ actor, body }) =>
        checkPrice(await content.rulebook(), await content.rulebookFor(actor), body),
    }),
    readRoute({
      ...forStaff,
      path: '/workbench/search',
      summary: 'Search all content and rosters',
      query: z.object({ search: text().default('') }),
      handle: async ({ actor, query }) =>
        searchEverything(
          await content.rulebookFor(actor),
          support,
          query.search,
          await releases.standingsFor(actor),
        ),
    }),
  ];
}
