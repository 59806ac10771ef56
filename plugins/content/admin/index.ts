import type { AdminPart, AdminResource, Navigation } from '../../../admin/index.js';
import { STAFF } from '../../../server/index.js';
import type { ContentActions } from '../actions.js';
import { namingFields, searchedFields } from '../listing.js';
import { SECTION_NAMES, SECTIONS, type SectionName } from '../sections/index.js';
import { propertiesOf } from './properties.js';
import { screen } from './screen.js';
import { bookPerRequest, SectionSource } from './section-source.js';

const prices = (order: number) => ({ group: 'Prices', order });
const fighters = (order: number) => ({ group: 'Fighters', order });
const equipment = (order: number) => ({ group: 'Equipment', order });

const NAVIGATION: Record<SectionName, Navigation> = {
  equipmentListItems: prices(391),
  houseOverrides: prices(392),
  equipmentListAccessories: prices(393),
  equipmentListUpgrades: prices(394),
  expansions: prices(395),
  houses: fighters(410),
  fighterTypes: fighters(420),
  defaultAssignments: fighters(430),
  attributes: fighters(440),
  equipment: equipment(510),
  weaponProfiles: equipment(520),
  accessories: equipment(530),
  upgrades: equipment(540),
  equipmentCategories: equipment(550),
  equipmentLinks: equipment(560),
  equipmentFighters: equipment(570),
};

/** A resource for each section, all derived from the sections' descriptions. */
export function contentAdmin(content: ContentActions): AdminPart {
  const bookFor = bookPerRequest(content);
  const onEveryRow = { resources: SECTION_NAMES, roles: STAFF };
  return {
    resources: SECTION_NAMES.map((section) =>
      resourceOf(section, new SectionSource(section, bookFor)),
    ),
    slots: [
      { ...onEveryRow, slot: 'record.banner', screen: screen('RowWarnings') },
      { ...onEveryRow, slot: 'record.panels', screen: screen('WhereUsed'), order: 60 },
      { slot: 'home', roles: STAFF, screen: screen('FirstSteps'), order: 0 },
      { slot: 'home', roles: ['curator'], screen: screen('RulebookPanel'), order: 60 },
    ],
  };
}

function resourceOf(section: SectionName, source: SectionSource): AdminResource {
  const { label, plural, about } = SECTIONS[section];
  const singular = label.toLowerCase();
  const roles = ['curator'] as const;
  const form = { roles, variant: 'primary', screen: screen('RowFormPage') } as const;
  return {
    id: section,
    source,
    label: plural,
    singular,
    description: about,
    whenEmpty: `A curator can add the first with “New ${singular}”, or import a spreadsheet.`,
    roles: STAFF,
    navigation: NAVIGATION[section],
    properties: propertiesOf(section),
    title: 'title',
    hint: 'hint',
    search: searchedFields(section),
    sort: { sortBy: namingFields(section)[0] ?? 'name', direction: 'asc' },
    actions: {
      new: { ...form, type: 'resource', label: `New ${singular}` },
      edit: { ...form, type: 'record', label: 'Edit' },
      delete: { type: 'record', label: 'Delete', roles, dialog: true, screen: screen('DeleteRow') },
    },
  };
}
