/** The built-in sections, in bundle order. An app's own list is `book.sections.names`. */
export const SECTION_NAMES = [
  'houses',
  'equipmentCategories',
  'sharedLists',
  'fighterTypes',
  'equipment',
  'weaponProfiles',
  'accessories',
  'upgrades',
  'houseOverrides',
  'equipmentListItems',
  'equipmentListAccessories',
  'equipmentListUpgrades',
  'sharedListEntries',
  'defaultAssignments',
  'equipmentLinks',
  'equipmentFighters',
  'attributes',
  'expansions',
] as const;

/**
 * The name of a registered section. The type spells out only the built-in ones, so that a slip in
 * one does not compile. The `name` of a plugin's section has this type too.
 */
export type SectionName = (typeof SECTION_NAMES)[number];

/** One row of one section. */
export interface RowId {
  readonly section: SectionName;
  readonly key: string;
}

export function rowIdText({ section, key }: { section: string; key: string }): string {
  return `${section}/${key}`;
}
