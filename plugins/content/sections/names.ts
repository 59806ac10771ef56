/** In bundle order. A section refers only to those before it. */
export const SECTION_NAMES = [
  'houses',
  'equipmentCategories',
  'fighterTypes',
  'equipment',
  'weaponProfiles',
  'accessories',
  'upgrades',
  'houseOverrides',
  'equipmentListItems',
  'equipmentListAccessories',
  'equipmentListUpgrades',
  'defaultAssignments',
  'equipmentLinks',
  'equipmentFighters',
  'attributes',
  'expansions',
] as const;

export type SectionName = (typeof SECTION_NAMES)[number];

export function isSectionName(name: string): name is SectionName {
  return SECTION_NAMES.some((known) => known === name);
}

/** One row of one section. */
export interface RowId {
  readonly section: SectionName;
  readonly key: string;
}

export function rowIdText({ section, key }: RowId): string {
  return `${section}/${key}`;
}
