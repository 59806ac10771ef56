import type { Migration } from '../server/index.js';

const TABLES = [
  'houses',
  'equipment_categories',
  'fighter_types',
  'equipment',
  'weapon_profiles',
  'accessories',
  'upgrades',
  'house_overrides',
  'equipment_list_items',
  'equipment_list_accessories',
  'equipment_list_upgrades',
  'default_assignments',
  'equipment_links',
  'equipment_fighters',
  'attributes',
  'expansions',
];

/** One column holds every field that plugins add, so that adding one takes no migration. */
export const addedFields: Migration = {
  name: '008-added-fields',
  async up(work) {
    const add = (table: string) =>
      `ALTER TABLE ${table} ADD added_fields jsonb NOT NULL DEFAULT '{}'`;
    await work.rows(TABLES.map(add).join(';'));
  },
};
