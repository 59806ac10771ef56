import { z } from 'zod';
import { keyText, nameText, pathOf, problemIf, type Problem } from '../../../server/index.js';
import { thingKey, type ExpansionItem } from '../../pricing/index.js';
import { attributeValues } from '../rulebook.js';
import { overlapsOf } from '../validation/overlaps.js';
import { foreignProfile } from '../validation/references.js';
import * as fields from './fields.js';
import { defineSection, type Reach } from './section.js';

const MAX_ENTRIES = 5000;

export const attributes = defineSection({
  name: 'attributes',
  label: 'Attribute',
  plural: 'Attributes',
  about:
    'Choices that a roster makes, such as a creed or an alliance. Expansions and limits can depend on them.',
  navigation: { group: 'Rulebook', order: 576 },
  fields: {
    name: fields.name,
    values: fields.field({
      kind: 'attributeValues',
      label: 'Values',
      column: 'jsonb',
      schema: z
        .array(z.strictObject({ key: keyText(), name: nameText() }))
        .max(MAX_ENTRIES)
        .refine(
          (values) => fields.isDistinct(values.map(({ key }) => key)),
          'Two values share a key.',
        )
        .default([]),
    }),
  },
  checkAgainst: ({ values }, book): Problem[] =>
    values.flatMap(({ key }, index) =>
      problemIf(
        attributeValues(book, key).length > 1,
        pathOf('values', index, 'key'),
        `Another attribute has a value with the key "${key}".`,
      ),
    ),
});

const itemSchema = z
  .strictObject({
    equipment: keyText().nullish(),
    weaponProfile: keyText().nullish(),
    accessory: keyText().nullish(),
    cost: fields.orNull(fields.costSchema()),
  })
  .refine(
    ({ equipment, weaponProfile, accessory }) =>
      accessory ? !equipment && !weaponProfile : Boolean(equipment),
    'An item is equipment, equipment with one of its profiles, or an accessory.',
  )
  .transform(({ cost, ...thing }): ExpansionItem => ({ ...fields.withoutBlanks(thing), cost }));

function reachOf({ equipment = '', weaponProfile, accessory }: ExpansionItem): Reach {
  return accessory
    ? { lines: 'accessory', accessory }
    : { lines: 'equipment', equipment, weaponProfile };
}

export const expansions = defineSection({
  name: 'expansions',
  label: 'Expansion',
  plural: 'Expansions',
  about: 'Extra equipment and special prices for the fighters that meet all of a set of rules.',
  navigation: { group: 'Prices', order: 395 },
  fields: {
    name: fields.name,
    rules: fields.rules,
    items: fields.field<ExpansionItem[]>({
      kind: 'expansionItems',
      label: 'Items',
      help: 'An item without a cost is made available at its usual price.',
      column: 'jsonb',
      schema: z
        .array(itemSchema)
        .max(MAX_ENTRIES)
        .refine(
          (items) => fields.isDistinct(items.map(thingKey)),
          'The same thing is listed twice.',
        )
        .default([]),
      references: fields.referencesIn({
        equipment: 'equipment',
        weaponProfile: 'weaponProfiles',
        accessory: 'accessories',
      }),
    }),
  },
  warn: (row, book): Problem[] => [
    ...problemIf(row.rules.length === 0, 'rules', 'An expansion without rules never applies.'),
    ...row.rules.flatMap(({ values }, index) =>
      problemIf(
        values?.length === 0,
        pathOf('rules', index, 'values'),
        'An attribute rule without values never matches.',
      ),
    ),
    ...overlapsOf(book, row).map(({ index, rival }) => ({
      path: pathOf('items', index),
      message: `${rival.name} can price this for the same fighter. The lower price wins.`,
    })),
  ],
  prices: ({ status, rules, items }) =>
    items
      .filter(({ cost }) => status === 'active' && rules.length > 0 && cost !== null)
      .map((item) => ({ reach: reachOf(item), says: [item.cost, rules] })),
  checkAgainst: ({ rules, items }, book): Problem[] => [
    ...rules.flatMap(({ attribute = '', values = [] }, index) => {
      const known = book.attributes.get(attribute);
      return values.flatMap((value, position) =>
        problemIf(
          known?.values.every(({ key }) => key !== value) === true,
          pathOf('rules', index, 'values', position),
          `${known?.name} has no value "${value}".`,
        ),
      );
    }),
    ...items.flatMap(({ weaponProfile, equipment }, index) =>
      foreignProfile(book, weaponProfile, equipment, pathOf('items', index, 'weaponProfile')),
    ),
  ],
});
