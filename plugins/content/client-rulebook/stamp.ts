import { createHash } from 'node:crypto';
import { z } from 'zod';
import type { Sections } from '../registry.js';
import type { ContentVersion } from '../rulebook.js';
import { defaultOf } from '../sections/index.js';

const digest = (value: unknown) =>
  createHash('sha256').update(JSON.stringify(value)).digest('hex').slice(0, 12);

/** All that decides how stored rows are read. Plugins and settings change it, and make no version. */
function digestOfSections({ all, currency }: Sections): string {
  const fields = all.map(({ name, fields, schema }) => [
    name,
    z.toJSONSchema(schema, { io: 'input', unrepresentable: 'any' }),
    Object.values(fields).map(defaultOf),
  ]);
  return digest([fields, currency]);
}

/** Two copies of the rulebook with the same version and the same stamp are the same. */
export const clientStamp = (sections: Sections, { stamp }: ContentVersion) =>
  digest([stamp, sections.derive(digestOfSections)]);
