import { NotFound, writeRoute } from 'musterbook';
import { z } from 'zod';

/** A roster that holds a territory pays less for one category of equipment. */
export function territories(_kernel, { content, operations }) {
  const discount = operations.quote.on(async ({ work, roster, line, price, adjust }) => {
    if (line.kind !== 'assignment' || price <= 0) return;
    const [base] = line.lines;
    const { category } = (await content.rulebook()).equipment.require(base.key);
    const held = await work.rows(
      'SELECT name, percent FROM territories WHERE roster = $1 AND category = $2 ORDER BY name',
      [roster.key, category],
    );
    for (const { name, percent } of held) adjust(-Math.floor((price * percent) / 100), name);
  });

  const award = writeRoute({
    method: 'PUT',
    path: '/territories/:name',
    summary: 'Award a territory to a roster',
    roles: ['moderator'],
    body: z.strictObject({
      roster: z.string(),
      category: z.string(),
      percent: z.int().min(1).max(100),
    }),
    async handle({ work, params, body: { roster, category, percent } }) {
      const [awarded] = await work.rows(
        `INSERT INTO territories SELECT $1, key, $3, $4 FROM rosters WHERE key = $2
         ON CONFLICT (name) DO UPDATE SET roster = $2, category = $3, percent = $4 RETURNING *`,
        [params.name, roster, category, percent],
      );
      if (!awarded) throw new NotFound(`There is no roster "${roster}".`);
      return awarded;
    },
  });

  const createTable = {
    name: '001-territories',
    up: (work) =>
      work.rows(`CREATE TABLE territories (
        name text PRIMARY KEY,
        roster text NOT NULL REFERENCES rosters (key) ON DELETE CASCADE,
        category text NOT NULL,
        percent integer NOT NULL
      )`),
  };

  return { name: 'territories', migrations: [createTable], hooks: [discount], routes: [award] };
}
