import { z } from 'zod';
import { InvalidInput, parseInput, parseJson, text } from '../../server/index.js';
import { choicesSchema } from './choices.js';

const MAX_MANIFEST_BYTES = 4 * 1024 * 1024;

const manifestSchema = z.object({
  files: z.array(z.object({ name: text(1000).min(1), size: z.int().min(0) })).min(1),
  choices: choicesSchema,
});

export type Manifest = z.input<typeof manifestSchema>;

/**
 * The import screen sends everything with each request, since nothing may be kept between them:
 * one line of JSON that lists the files and the choices, then the files end to end.
 */
export function readUpload(body: Buffer) {
  let position = body.subarray(0, MAX_MANIFEST_BYTES).indexOf('\n') + 1;
  const { files, choices } = parseInput(manifestSchema, parseJson(body.subarray(0, position)));
  const read = files.map(({ name, size }) => ({
    name,
    bytes: body.subarray(position, (position += size)),
  }));
  if (position !== body.length)
    throw InvalidInput.at('', 'The files did not arrive whole. Try again.');
  return { files: read, choices };
}
