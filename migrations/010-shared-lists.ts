import { addSection } from '../plugins/content/index.js';
import type { Migration } from '../server/index.js';
import { listReference } from './list-references.js';

export const sharedLists: Migration = {
  name: '010-shared-lists',
  async up(work) {
    await addSection(work, 'sharedLists');
    await addSection(work, 'sharedListEntries');
    await work.rows(`
      ALTER TABLE shared_lists ADD name text NOT NULL CHECK (name <> '');
      ALTER TABLE shared_list_entries
        ADD list text NOT NULL REFERENCES shared_lists INITIALLY DEFERRED,
        ADD equipment text REFERENCES equipment INITIALLY DEFERRED,
        ADD weapon_profile text,
        ADD accessory text REFERENCES accessories INITIALLY DEFERRED,
        ADD upgrade text REFERENCES upgrades INITIALLY DEFERRED,
        ADD cost integer CHECK (cost BETWEEN -1000000 AND 1000000),
        ADD FOREIGN KEY (equipment, weapon_profile) REFERENCES weapon_profiles (equipment, key)
          INITIALLY DEFERRED,
        ADD CHECK (num_nonnulls(equipment, accessory, upgrade) = 1),
        ADD CHECK (equipment IS NOT NULL OR (weapon_profile IS NULL AND coalesce(cost, 0) >= 0)),
        ADD CHECK (key = concat(
          list, '~' || equipment, '~' || weapon_profile, '~~~' || accessory, '~~~~' || upgrade
        ));
      CREATE INDEX ON shared_list_entries (list);
      CREATE INDEX ON shared_list_entries (equipment, weapon_profile);
      ALTER TABLE fighter_types ADD lists text[] NOT NULL DEFAULT '{}';
      ${listReference({ table: 'fighter_types', column: 'lists', target: 'shared_lists' })}`);
  },
};
