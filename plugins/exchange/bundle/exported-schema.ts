import { z } from 'zod';
import { answerShape, type RosterPart, type Sections } from '../../content/index.js';
import { addedFields, assignmentSchema, fighterSchema, rosterSchema } from '../../rosters/index.js';
import { FORMAT } from './read-bundle.js';

const sparse = (shape: z.ZodRawShape) => z.array(z.object(shape).partial());

export function exportedRostersSchema(sections: Sections) {
  const added = (part: RosterPart) => answerShape(addedFields(sections, part));
  const assignments = sparse(assignmentSchema.shape);
  const fighters = sparse({ ...fighterSchema.shape, ...added('fighters'), assignments });
  return sparse({ ...rosterSchema.shape, owner: z.string(), ...added('rosters'), fighters });
}

function describe(sections: Sections) {
  const content = sections.all.map(({ name, fields, identity }) => {
    const rows = sparse({ ...(!identity && { key: z.string() }), ...answerShape(fields) });
    return [name, rows] as const;
  });
  return z.object({
    format: z.literal(FORMAT),
    content: z.object(Object.fromEntries(content)),
    rosters: exportedRostersSchema(sections),
  });
}

/** What `writeBundle` writes, for the OpenAPI document. */
export const exportedSchema = (sections: Sections) =>
  z
    .lazy(() => describe(sections))
    .describe('A bundle, as POST /import takes it. Empty fields are left out.');
