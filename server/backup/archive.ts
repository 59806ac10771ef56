import { pipeline as connect, type Readable, type Writable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { createGunzip, createGzip } from 'node:zlib';
import { z } from 'zod';
import { SetupError } from '../errors.js';

export const FORMAT = 'musterbook-backup/1';

/** Far more than one piece of a table, which is what a single read from PostgreSQL returns. */
const MAX_LINE_LENGTH = 64_000_000;

const headerSchema = z.object({
  format: z.literal(FORMAT),
  createdAt: z.string(),
  migrations: z.array(z.string()),
  tables: z.array(z.object({ name: z.string(), columns: z.array(z.string()) })),
  sequences: z.array(z.object({ name: z.string(), value: z.string() })),
});

/** Part of a table in the text format of COPY. It may end in the middle of a row. */
const pieceSchema = z.object({ table: z.string(), text: z.string() });

export type Header = z.output<typeof headerSchema>;
export type Piece = z.output<typeof pieceSchema>;

/** A backup is gzipped lines of JSON: the header, then the pieces of each table in turn. */
export interface Archive {
  header: Header;
  pieces: AsyncIterable<Piece>;
}

export function writeArchive({ header, pieces }: Archive, output: Writable): Promise<void> {
  async function* lines() {
    yield `${JSON.stringify(header)}\n`;
    for await (const piece of pieces) yield `${JSON.stringify(piece)}\n`;
  }
  return pipeline(lines, createGzip(), output);
}

/** Reads the header now, and the pieces on demand. The last one read has passed gzip's checksum. */
export async function readArchive(input: Readable): Promise<Archive> {
  const lines = linesOf(connect(input, createGunzip(), () => {}));
  const first: unknown = await lines.next().then(
    ({ value }) => value,
    () => undefined,
  );
  const { data: header } = headerSchema.safeParse(first);
  if (!header) {
    throw new SetupError(
      z.object({ format: z.string().startsWith('musterbook-backup/') }).safeParse(first).success
        ? 'The backup was made by a newer Musterbook: upgrade this installation.'
        : 'This is not a whole Musterbook backup: name a file that "musterbook backup" wrote.',
    );
  }
  async function* pieces() {
    try {
      for await (const line of lines) yield pieceSchema.parse(line);
    } catch {
      throw new SetupError(
        'The backup is damaged or cut short, so nothing was changed: use another.',
      );
    }
  }
  return { header, pieces: pieces() };
}

async function* linesOf(input: Readable): AsyncGenerator<unknown, undefined> {
  let unfinished = '';
  for await (const text of input.setEncoding('utf8') as AsyncIterable<string>) {
    const lines = text.split('\n');
    lines[0] = unfinished + lines[0];
    unfinished = lines.pop() ?? '';
    if (unfinished.length > MAX_LINE_LENGTH) throw new Error('A line is too long.');
    for (const line of lines) yield JSON.parse(line);
  }
  if (unfinished) throw new Error('The last line is unfinished.');
}
