import { z } from 'zod';
import { AnswerCache, named, readRoute, Refusal, ROLES, text } from '../../../server/index.js';
import type { Reader, Route } from '../../../server/index.js';
import type { ContentActions } from '../actions.js';
import { rowAnswerSchema } from '../answer-schemas.js';
import type { Sections } from '../registry.js';
import type { Rulebook } from '../rulebook.js';
import type { Section } from '../sections/index.js';
import { findVersions, rowsChangedBetween } from '../storage/revisions.js';
import { rulebookJson } from './json.js';
import { clientStamp } from './stamp.js';

const A_VERSION = 'Give the `version` of the rulebook that you hold.';

const querySchema = z
  .object({
    since: z
      .preprocess((given) => (given === '' ? null : Number(given)), z.int(A_VERSION).min(0))
      .optional()
      .describe('The `version` that you hold. The answer then has only what has changed.'),
    stamp: text()
      .optional()
      .describe('The `stamp` that came with it. Answers 410 if your copy cannot be built on.'),
  })
  .refine(({ since, stamp }) => since !== undefined || stamp === undefined, {
    path: ['since'],
    error: A_VERSION,
  });

function rulebookSchema(sections: Sections) {
  const bySection = (schemaOf: (section: Section) => z.ZodType) =>
    z.object(Object.fromEntries(sections.all.map((section) => [section.name, schemaOf(section)])));
  return z.object({
    version: z.int(),
    stamp: z.string().describe('Keep it with `version`, to ask what has changed.'),
    since: z.int().nullable().describe('Null if this is the whole rulebook.'),
    currency: z.object({ name: z.string(), sign: z.string() }),
    content: bySection((section) => z.array(rowAnswerSchema(sections, section))),
    deleted: bySection(() => z.array(z.string())).describe('The keys of rows that have gone.'),
  });
}

/** Refuses a version from which the revisions do not lead to this book. */
async function requireEarlier(reader: Reader, book: Rulebook, version: number, stamp?: string) {
  const gone = (why: string) => new Refusal(410, `${why} Fetch it whole, without "since".`);
  const [known] =
    version === 0
      ? [{ version, stamp: null }]
      : await findVersions(reader, version <= book.version ? [version] : []);
  if (!known) throw gone(`The rulebook has no version ${version}. It is at ${book.version}.`);
  if (stamp !== undefined && stamp !== clientStamp(book.sections, known)) {
    throw gone(
      `Your copy is not this rulebook’s version ${version}: the database was put back, or its fields have changed.`,
    );
  }
}

export function rulebookRoute(reader: Reader, content: ContentActions, sections: Sections): Route {
  const cache = new AnswerCache();
  return readRoute({
    path: '/rulebook',
    summary: 'Read the live rulebook, or what has changed in it since a version',
    roles: ROLES,
    query: querySchema,
    response: named('Rulebook', rulebookSchema(sections)),
    cached: true,
    async handle({ query: { since, stamp } }) {
      const book = await content.rulebook();
      const tag = `${book.version}-${clientStamp(sections, book)}`;
      if (since === undefined) return cache.answer(tag, () => rulebookJson(book));

      await requireEarlier(reader, book, since, stamp);
      return cache.answer(`${tag}-since-${since}`, async function* () {
        const rows = await rowsChangedBetween(reader, since, book.version);
        yield* rulebookJson(book, { since, rows });
      });
    },
  });
}
