import { z } from 'zod';
import { keyText, nameText, pathOf, problemIf } from '../../../server/index.js';
import { thingKey, type ExpansionItem, type ExpansionRule } from '../../pricing/index.js';
import * as fields from './fields.js';
import type { SectionName } from './names.js';
import { defineSection, type Reach } from './section.js';

const MAX_ENTRIES = 5000;

export const attributes = defineSection({
  label: 'Attribute',
  plural: 'Attributes',
  about: 'Choices that a roster makes, such as a creed or an alliance. Expansions can test them.',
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
});

/** Rules and items leave out the members that they do not use. */
function withoutBlanks<Entry extends object>(entry: Entry) {
  const present = Object.entries(entry).filter(([, value]) => value != null);
  return Object.fromEntries(present) as { [Name in keyof Entry]?: NonNullable<Entry[Name]> };
}

const ruleSchema = z
  .strictObject({
    house: keyText().nullish(),
    fighterCategories: z.array(fields.categorySchema()).max(200).nullish(),
    attribute: keyText().nullish(),
    values: fields.keyListSchema().nullish(),
  })
  .refine(
    ({ house, fighterCategories, attribute, values }) =>
      [house, fighterCategories, attribute].filter(Boolean).length === 1 &&
      Boolean(attribute ?? !values?.length),
    'A rule tests one thing: a house, fighter categories, or an attribute with its values.',
  )
  .transform(({ values, ...rule }): ExpansionRule =>
    withoutBlanks({ ...rule, values: rule.attribute ? (values ?? []) : null }),
  );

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
  .transform(({ cost, ...thing }): ExpansionItem => ({ ...withoutBlanks(thing), cost }));

function referencesIn<Member extends string>(targets: Record<Member, SectionName>) {
  return (entries: readonly Partial<Record<Member, string>>[]): fields.Reference[] =>
    entries.flatMap((entry, index) =>
      (Object.keys(targets) as Member[]).flatMap((member) => {
        const key = entry[member];
        return key === undefined ? [] : [{ section: targets[member], key, at: [index, member] }];
      }),
    );
}

function reachOf({ equipment = '', weaponProfile, accessory }: ExpansionItem): Reach {
  return accessory
    ? { lines: 'accessory', accessory }
    : { lines: 'equipment', equipment, weaponProfile };
}

export const expansions = defineSection({
  label: 'Expansion',
  plural: 'Expansions',
  about: 'Extra equipment and special prices for the fighters that meet all of a set of rules.',
  fields: {
    name: fields.name,
    rules: fields.field<ExpansionRule[]>({
      kind: 'expansionRules',
      label: 'Rules',
      column: 'jsonb',
      schema: z.array(ruleSchema).max(50).default([]),
      references: referencesIn({ house: 'houses', attribute: 'attributes' }),
    }),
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
      references: referencesIn({
        equipment: 'equipment',
        weaponProfile: 'weaponProfiles',
        accessory: 'accessories',
      }),
    }),
  },
  warn: ({ rules }) => [
    ...problemIf(rules.length === 0, 'rules', 'An expansion without rules never applies.'),
    ...rules.flatMap(({ values }, index) =>
      problemIf(
        values?.length === 0,
        pathOf('rules', index, 'values'),
        'An attribute rule without values never matches.',
      ),
    ),
  ],
  prices: ({ status, rules, items }) =>
    items
      .filter(({ cost }) => status === 'active' && rules.length > 0 && cost !== null)
      .map((item) => ({ reach: reachOf(item), says: [item.cost, rules] })),
});
