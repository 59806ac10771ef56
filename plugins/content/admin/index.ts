import type { AdminPart, AdminResource, Navigation } from '../../../admin/index.js';
import { STAFF, type Database } from '../../../server/index.js';
import type { ContentActions } from '../actions.js';
import { namingFields, searchedFields } from '../listing.js';
import type { Sections } from '../registry.js';
import type { Section } from '../sections/index.js';
import { EditedRulebooks } from './edited-rulebooks.js';
import { propertiesOf } from './properties.js';
import { screen } from './screen.js';
import { SectionSource } from './section-source.js';

const PLUGINS_NAVIGATION: Navigation = { group: 'More rules', order: 590 };

/** A resource for each section, all derived from the sections' descriptions. */
export function contentAdmin(
  database: Database,
  content: ContentActions,
  sections: Sections,
): AdminPart {
  const rulebooks = new EditedRulebooks(database, content);
  const onEveryRow = { resources: sections.names, roles: STAFF };
  return {
    dataset: { currencyName: sections.currency.name, currencySign: sections.currency.sign },
    resources: sections.all.map((section) =>
      resourceOf(section, new SectionSource(section, rulebooks)),
    ),
    slots: [
      { ...onEveryRow, slot: 'record.banner', screen: screen('RowWarnings') },
      { ...onEveryRow, slot: 'record.panels', screen: screen('WhereUsed'), order: 60 },
      { slot: 'home', roles: STAFF, screen: screen('FirstSteps'), order: 0 },
      { slot: 'home', roles: ['curator'], screen: screen('RulebookPanel'), order: 60 },
    ],
  };
}

function resourceOf(section: Section, source: SectionSource): AdminResource {
  const { name, label, plural, about, navigation = PLUGINS_NAVIGATION } = section;
  const singular = label.toLowerCase();
  const roles = ['curator'] as const;
  const form = { roles, variant: 'primary', screen: screen('RowFormPage') } as const;
  return {
    id: name,
    source,
    label: plural,
    singular,
    description: about,
    whenEmpty: `A curator can add the first with “New ${singular}”, or import a spreadsheet.`,
    roles: STAFF,
    editors: roles,
    navigation,
    properties: propertiesOf(section),
    // The state machine declares `status` for any model, and never for editing.
    options: { properties: { status: { isVisible: { list: true, filter: true, edit: true } } } },
    title: 'title',
    hint: 'hint',
    search: searchedFields(section),
    sort: { sortBy: namingFields(section)[0] ?? 'key', direction: 'asc' },
    actions: {
      new: { ...form, type: 'resource', label: `New ${singular}` },
      edit: { ...form, type: 'record', label: 'Edit' },
      delete: { type: 'record', label: 'Delete', roles, dialog: true, screen: screen('DeleteRow') },
    },
  };
}
