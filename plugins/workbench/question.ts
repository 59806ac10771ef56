import { z } from 'zod';
import { keyText } from '../../server/index.js';
import { fields } from '../content/index.js';

/** What the price checker is asked. */
export const questionSchema = z.strictObject({
  house: keyText(),
  fighterType: keyText(),
  legacyFighterType: fields.orNull(keyText()),
  categoryOverride: fields.orNull(fields.categorySchema()),
  attributeValues: fields.keyListSchema(),
  equipment: fields.orNull(keyText()),
  weaponProfiles: fields.keyListSchema(),
  accessories: fields.keyListSchema(),
  upgrades: fields.keyListSchema(),
  /** The roster's added fields, which a plugin's tier may read. */
  fields: z.record(z.string(), z.unknown()).default({}),
});

export type Question = z.output<typeof questionSchema>;
