import { z } from 'zod';
import { InvalidInput, parseInput, pathOf, problemsOf } from '../../../server/index.js';
import { readWrite, SECTION_NAMES } from '../../content/index.js';
import { rosterSchema } from '../../rosters/index.js';
import { pacer } from '../pace.js';
import { emptyParcel, type Parcel } from '../parcel.js';

export const FORMAT = 'musterbook/1';

/** A file with more is not worth reading on. */
const MAX_PROBLEMS = 10_000;

const list = z.array(z.unknown(), 'This must be a list.').default([]);

const outline = z.strictObject(
  {
    format: z.literal(FORMAT, `This version reads only the format "${FORMAT}".`).optional(),
    content: z
      .strictObject(Object.fromEntries(SECTION_NAMES.map((section) => [section, list])))
      .optional(),
    rosters: list,
  },
  'A bundle is a JSON object with "format", "content" and "rosters".',
);

/** Reads every row that it can, and notes the problems of the rest. `file` starts their paths. */
export async function readBundle(input: unknown, file = ''): Promise<Parcel> {
  const { content, rosters } = parseInput(outline, input, file);
  const parcel = emptyParcel();
  const pace = pacer();

  async function readEach(
    items: unknown[],
    path: string,
    read: (item: unknown, at: string) => void,
  ) {
    for (const [index, item] of items.entries()) {
      read(item, pathOf(file, path, index));
      if (parcel.problems.length > MAX_PROBLEMS) throw new InvalidInput(parcel.problems);
      await pace();
    }
  }

  for (const section of SECTION_NAMES) {
    await readEach(content?.[section] ?? [], pathOf('content', section), (row, path) => {
      const write = readWrite(section, row, path, parcel.problems);
      const key = (row as { key?: unknown } | null)?.key;
      if (write) parcel.writes.push(write);
      else if (typeof key === 'string') parcel.malformed.push({ section, key });
    });
  }
  await readEach(rosters, 'rosters', (given, path) => {
    const { data: roster, error } = rosterSchema.safeParse(given);
    if (roster) parcel.rosters.push({ roster, path });
    else for (const problem of problemsOf(error, path)) parcel.problems.push(problem);
  });
  return parcel;
}
