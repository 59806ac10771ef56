import pino from 'pino';
import { assembleApp } from '../../../../cli/app.js';
import { defineSection, fields } from '../../../../cli/entries/musterbook.js';
import { extensionsSchema } from '../../../../cli/extensions.js';
import { ensureSchema } from '../../../../cli/schema.js';
import { readConfig } from '../../../../server/config.js';
import { SetupError } from '../../../../server/index.js';
import { startApp } from '../../../support/app.js';
import { lore, omens } from './lore.js';

const config = readConfig({ DATABASE_URL: 'postgres://127.0.0.1/unused' });
const assemble = (extensions) =>
  assembleApp(config, pino({ level: 'silent' }), extensionsSchema.parse(extensions));

const section = (more) => ({
  sections: [
    defineSection({
      ...{ name: 'tales', label: 'Tale', plural: 'Tales', about: 'Stories.' },
      ...{ fields: { name: fields.name }, ...more },
    }),
  ],
});
const onEquipment = (added) => ({ fields: { equipment: added } });
const bulk = (more) => onEquipment({ bulk: { type: 'integer', label: 'Bulk', ...more } });

test.each([
  [section({ name: 'houses' }), 'the plugin "content" has a section with that name'],
  [{ sections: [omens] }, 'the plugin "lore" has a section with that name'],
  [section({ name: 'version' }), 'that name is reserved'],
  [section({ name: 'tall tales' }), 'in camelCase'],
  [section({ name: 'contentVersions' }), 'table of the model ContentVersion'],
  [section({ lable: 'Tale' }), 'lable'],
  [section({ plural: undefined }), '"plural": This is required.'],
  [section({ check: true }), '"check": This must be a function.'],
  [section({ fields: {} }), 'give it "name: fields.name"'],
  [section({ identity: ['name'] }), 'of the type reference'],
  [{ sections: [{ ...section().sections[0], in: undefined }] }, 'defineSection()'],
  [{ sections: omens }, '"sections"'],
  [{ fields: { equipmnet: {} } }, 'there is no such section. Use one of: houses'],
  [onEquipment({ cost: fields.integer('Price') }), 'a field of that name already'],
  [onEquipment({ weight: fields.integer('Mass') }), 'a field of that name already'],
  [onEquipment({ price: fields.integer('Cost') }), 'another field is labelled “Cost”'],
  [onEquipment({ title: fields.text('Heading') }), 'that name is reserved'],
  [onEquipment({ assignable: fields.text('Sort') }), 'whose spreadsheets use that name'],
  [bulk({ type: 'number' }), 'Use one of these types: text'],
  [bulk({ maximum: 3 }), 'maximum'],
  [bulk({ min: 3, max: 2 }), '"min" is above "max"'],
  [bulk({ min: 3, default: 2 }), 'its default: This must be at least 3.'],
  [bulk({ required: true }), 'Drop "required", or give a "default"'],
  [bulk({ type: 'reference', section: 'tales' }), 'there is no section "tales"'],
  [{ fields: { fighters: { xp: fields.integer('XP', { required: true }) } } }, 'Drop "required"'],
  [{ references: [{ table: 'turf', column: 'holder', section: 'house' }] }, 'Use one of: houses'],
])('a faulty plugin stops the start with the remedy (%#)', (members, words) => {
  const start = () => assemble({ plugins: [lore, () => ({ name: 'faulty', ...members })] });
  expect(start).toThrow(SetupError);
  expect(start).toThrow(words);
});

test('a fault in the fields of the configuration names the file', () => {
  expect(() => assemble(bulk({ label: undefined }))).toThrow(
    'musterbook.config.js, fields of "equipment", field "bulk": "label": This is required.',
  );
});

test('each app has sections of its own, in the order of their references', () => {
  const tales = () => ({
    name: 'tales',
    ...section(),
    fields: { fighterTypes: { tale: fields.reference('Tale', { section: 'tales' }) } },
  });
  const [one, other] = [assemble({ plugins: [tales] }), assemble({})];
  const { names } = one.builtIns.content.registry;
  expect(names[names.indexOf('tales') + 1]).toBe('fighterTypes');
  expect(other.builtIns.content.registry.names).toEqual(names.filter((name) => name !== 'tales'));
});

test.each([
  [section(), "up: (work) => addSection(work, 'tales')"],
  [{ references: [{ table: 'turf', column: 'holder', section: 'houses' }] }, 'turf.holder'],
])('what a migration should have made is missed at start (%#)', async (members, words) => {
  const app = await startApp({ plugins: [() => ({ name: 'tales', ...members })] });
  await expect(ensureSchema(app.assembled).finally(app.close)).rejects.toThrow(words);
});
