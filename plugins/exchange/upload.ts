import { z } from 'zod';
import { InvalidInput, parseInput, parseJson, text } from '../../server/index.js';
import { choicesSchema } from './choices.js';

const MAX_MANIFEST_BYTES = 4 * 1024 * 1024;

const name = text(1000).min(1);

const manifestSchema = z.object({
  title: text(1000).optional(),
  files: z.array(z.object({ name, size: z.int().min(0), inFolder: z.boolean().optional() })).min(1),
  unread: z.array(name).optional(),
  choices: choicesSchema,
});

export type Manifest = z.input<typeof manifestSchema>;

/**
 * The import screen sends everything with each request, since nothing may be kept between them:
 * one line of JSON that lists the files and the choices, then the files end to end.
 */
export function readUpload(body: Buffer) {
  let position = body.subarray(0, MAX_MANIFEST_BYTES).indexOf('\n') + 1;
  const { files, ...rest } = parseInput(manifestSchema, parseJson(body.subarray(0, position)));
  const read = files.map(({ size, ...file }) => ({
    ...file,
    bytes: body.subarray(position, (position += size)),
  }));
  if (position !== body.length)
    throw InvalidInput.at('', 'The files did not arrive whole. Try again.');
  return { ...rest, files: read };
}
