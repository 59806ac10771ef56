import { createDatabase } from '../support/databases.js';
import { compareCommands } from './commands.js';
import { compareApi } from './compare-api.js';
import { schemaComparer } from './compare-schemas.js';
import { describeProduct } from './describe-product.js';
import { TAKEN } from './direction.js';
import { compareMigrations } from './migrations.js';
import { readRecord, recordedVersions } from './records.js';

let present;
beforeAll(async () => {
  const database = await createDatabase({ migrated: false });
  present = await describeProduct({ DATABASE_URL: database.url }).finally(database.drop);
});

describe.each(recordedVersions())('all that %s released', (version) => {
  test('of the commands and flags is kept', () => {
    expect(compareCommands(readRecord(version, 'commands'), present.commands)).toEqual([]);
  });

  test('of the settings is kept', () => {
    const recorded = readRecord(version, 'settings');
    const compare = schemaComparer(recorded, present.settings);
    expect(compare(recorded, present.settings, TAKEN, 'settings')).toEqual([]);
  });

  test('of the API is kept', () => {
    expect(compareApi(readRecord(version, 'openapi'), present.openapi)).toEqual([]);
  });

  test('of the migrations is unedited', () => {
    expect(compareMigrations(readRecord(version, 'migrations'), present.migrations)).toEqual([]);
  });
});
