import { z } from 'zod';
import {
  IN_PLAIN_WORDS,
  InvalidInput,
  MAX_PROBLEMS,
  pacer,
  parseInput,
  pathOf,
  problemsOf,
} from '../../../server/index.js';
import { readWrite, type Section, type Sections } from '../../content/index.js';
import { bundledRosterSchema } from '../../rosters/index.js';
import { requireMemory, memoryFor } from '../memory.js';
import { emptyImport, type ParsedImport } from '../parsed-import.js';

export const FORMAT = 'musterbook/1';

/** Reporting a row in which every field is wrong takes this many times the row's own memory. */
const FAULTY_ROW_FACTOR = 16;

const list = z.array(z.unknown(), 'This must be a list.').default([]);

const bundleOf = <List extends z.ZodType>(
  sections: Sections,
  rows: (section: Section) => List,
  rosters: List,
) =>
  z.strictObject(
    {
      format: z.literal(FORMAT, `This version reads only the format "${FORMAT}".`).optional(),
      content: z
        .strictObject(
          Object.fromEntries(sections.all.map((section) => [section.name, rows(section)])),
        )
        .optional(),
      rosters,
      history: z.unknown().optional().describe('In the export of one roster. It is not imported.'),
    },
    'A bundle is a JSON object with "format", "content" and "rosters".',
  );

const outlineOf = (sections: Sections) => bundleOf(sections, () => list, list);

/** For the API's reference. Reading goes row by row, so that it can pause. */
export const bundleSchema = (sections: Sections) =>
  z
    .lazy(() =>
      bundleOf<z.ZodType>(
        sections,
        (section) => z.array(section.schema).optional().describe(section.about),
        z
          .array(sections.derive(bundledRosterSchema))
          .optional()
          .describe('Each replaces the whole roster with its key.'),
      ),
    )
    .describe(
      'A bundle. Any part may be left out, and references may point at stored rows. A row replaces the one with its key, or with the same references, and nothing is removed.',
    );

/** Reads every row that it can, and notes the problems of the rest. `file` starts their paths. */
export async function readBundle(
  sections: Sections,
  input: unknown,
  file = '',
): Promise<ParsedImport> {
  const { content, rosters, history } = parseInput(sections.derive(outlineOf), input, file);
  const parsed = emptyImport();
  const pace = pacer();
  if (history !== undefined) {
    const message = 'History is not imported. The roster is stored as it was when it was exported.';
    parsed.warnings.push({ path: pathOf(file, 'history'), message });
  }

  async function readEach(
    items: unknown[],
    path: string,
    read: (item: unknown, at: string) => void,
  ) {
    for (const [index, item] of items.entries()) {
      const at = pathOf(file, path, index);
      requireMemory(memoryFor(item) * FAULTY_ROW_FACTOR, at);
      read(item, at);
      if (parsed.problems.length > MAX_PROBLEMS) throw new InvalidInput(parsed.problems);
      await pace();
    }
  }

  for (const section of sections.all) {
    await readEach(content?.[section.name] ?? [], pathOf('content', section.name), (row, path) => {
      const write = readWrite(section, row, path, parsed.problems);
      const key = (row as { key?: unknown } | null)?.key;
      if (write) parsed.writes.push(write);
      else if (typeof key === 'string') parsed.malformed.push({ section: section.name, key });
    });
  }
  await readEach(rosters, 'rosters', (given, path) => {
    const { data: roster, error } = sections
      .derive(bundledRosterSchema)
      .safeParse(given, IN_PLAIN_WORDS);
    if (roster) parsed.rosters.push({ roster, path });
    else for (const problem of problemsOf(error, path)) parsed.problems.push(problem);
  });
  return parsed;
}
