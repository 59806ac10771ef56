import { pathOf, problemIf, type Problem } from '../../../server/index.js';
import { attributeValues, rowOf, type Rulebook } from '../rulebook.js';
import { REFERRING_FIELDS, SECTIONS, valueOf } from '../sections/index.js';
import type { ContentRow, RowId, RowOf, SectionName } from '../sections/index.js';
import { titleOf } from '../titles.js';

export function noSuchRow({ section, key }: RowId): string {
  return `There is no ${SECTIONS[section].label.toLowerCase()} "${key}".`;
}

/** Refuses a profile or upgrade that is used with other equipment than its own. */
export function foreignPart(
  book: Rulebook,
  part: { section: 'weaponProfiles' | 'upgrades'; key: string },
  equipment: string,
  path: string,
): Problem[] {
  const owner = book[part.section].get(part.key)?.equipment;
  if (owner === undefined || owner === equipment) return [];
  const holder = titleOf(book, { section: 'equipment', key: equipment });
  return [{ path, message: `${titleOf(book, part)} does not belong to ${holder}.` }];
}

function foreignProfile(book: Rulebook, key: string | null | undefined, on = '', path: string) {
  return key ? foreignPart(book, { section: 'weaponProfiles', key }, on, path) : [];
}

type Checks = { [Name in SectionName]?: (row: RowOf<Name>, book: Rulebook) => Problem[] };

/** What must hold between a row and those it refers to, besides that they exist. */
const AGREEMENTS: Checks = {
  equipmentListItems: ({ weaponProfile, equipment }, book) =>
    foreignProfile(book, weaponProfile, equipment, 'weaponProfile'),

  defaultAssignments: ({ weaponProfiles, equipment }, book) =>
    weaponProfiles.flatMap((profile, index) =>
      foreignProfile(book, profile, equipment, pathOf('weaponProfiles', index)),
    ),

  equipmentFighters: ({ equipment, fighterType }, book) => [
    ...problemIf(
      book.equipmentFighters.where('equipment', equipment).length > 1,
      'fighterType',
      'This equipment already brings another fighter type, and can bring only one.',
    ),
    ...problemIf(
      book.fighterTypes.get(fighterType)?.isStash === true,
      'fighterType',
      'Equipment cannot bring a stash: a roster has only one.',
    ),
  ],

  attributes: ({ values }, book) =>
    values.flatMap(({ key }, index) =>
      problemIf(
        attributeValues(book, key).length > 1,
        pathOf('values', index, 'key'),
        `Another attribute has a value with the key "${key}".`,
      ),
    ),

  expansions: ({ rules, items }, book) => [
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
};

export function missingReferences(book: Rulebook, section: SectionName, row: ContentRow) {
  const problems: Problem[] = [];
  for (const [name, field] of REFERRING_FIELDS[section]) {
    for (const target of field.references?.(valueOf(row, name)) ?? []) {
      if (rowOf(book, target)) continue;
      problems.push({ path: pathOf(name, ...target.at), message: noSuchRow(target) });
    }
  }
  return problems;
}

export function disagreements(book: Rulebook, section: SectionName, row: ContentRow): Problem[] {
  const check = AGREEMENTS[section] as ((row: ContentRow, book: Rulebook) => Problem[]) | undefined;
  return check?.(row, book) ?? [];
}
