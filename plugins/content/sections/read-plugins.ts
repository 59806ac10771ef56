import { z } from 'zod';
import {
  fold,
  nameText,
  problemsOf,
  SetupError,
  text,
  type Plugin,
  type RegistryPlugin,
} from '../../../server/index.js';
import { BUILT_IN_SECTIONS } from './built-in.js';
import { provenance, type Field } from './fields.js';
import { isRequired } from './index.js';
import { fieldFrom, plainFieldSchema } from './plain-fields.js';
import type { Fields, SectionDefinition } from './section.js';

const ROSTER_PARTS = ['rosters', 'fighters'] as const;
export type RosterPart = (typeof ROSTER_PARTS)[number];

/** Short enough that the name of a section's history table fits PostgreSQL's 63 bytes. */
const NAME = /^[a-z][a-zA-Z\d]{0,35}$/;

/** Members of a rulebook, and words that stand where a section's name does in addresses and imports. */
const RESERVED_SECTIONS = [
  ...['version', 'stamp', 'sections', 'priceRules', 'currency', 'then', 'toJSON'],
  ...[...ROSTER_PARTS, 'assignments', 'releases', 'users', 'tokens', 'values'],
  ...['workbook', 'matrix', 'priceMatrix', 'ignore'],
];

/** Members of every row and of its record in the back office, parameters of lists, and roles of columns. */
const RESERVED_FIELDS = [
  ...['key', 'addedFields', 'inactiveFields', 'withdrawn', 'then', 'toJSON'],
  ...['title', 'hint', 'words', 'inWords', 'warnings', 'usualCost', 'drafting', 'drafted'],
  'standardProfile',
  ...['limit', 'cursor', 'search', 'format', 'template', 'sortBy', 'direction'],
  ...['stat', 'prices', 'ignore'],
];

const method = z.custom((value) => typeof value === 'function', 'This must be a function.');

const definitionSchema = z.strictObject({
  name: z.string(),
  storedAs: z.string().regex(NAME, 'Use up to 36 letters and digits, in camelCase.').optional(),
  label: nameText(),
  plural: nameText(),
  about: text(1000),
  fields: z.record(z.string(), z.unknown()),
  navigation: z
    .strictObject({
      group: nameText(),
      order: z.number(),
      under: nameText().optional(),
      tab: nameText().optional(),
    })
    .optional(),
  sheetName: nameText().optional(),
  identity: z.array(z.string()).min(1).optional(),
  ownedBy: z.array(z.string()).optional(),
  held: z
    .strictObject({
      by: z.enum(['fighters', 'rosters']),
      cost: method,
      paidFor: z.boolean().optional(),
      version: z.int().min(1).optional(),
      describe: method.optional(),
      defaults: z.string().optional(),
      operations: z.strictObject({ add: z.string(), remove: z.string() }).optional(),
    })
    .optional(),
  sheets: z
    .strictObject({
      headers: z.record(z.string(), z.array(nameText())).optional(),
      group: z.string().optional(),
      kind: z.string().optional(),
    })
    .optional(),
  title: method.optional(),
  inWords: method.optional(),
  check: method.optional(),
  checkAgainst: method.optional(),
  warn: method.optional(),
  prices: method.optional(),
  usualCost: method.optional(),
  in: z.custom((value) => typeof value === 'function', 'Make the section with defineSection().'),
});

const additionsSchema = z.record(z.string(), z.record(z.string(), z.unknown()));

const referencesSchema = (sections: readonly string[]) =>
  z
    .array(
      z.strictObject({
        table: nameText(),
        column: nameText(),
        section: z.enum(sections, `Use one of: ${sections.join(', ')}.`),
        label: nameText().optional(),
        titleColumn: nameText().optional(),
        resource: nameText().optional(),
      }),
    )
    .default([]);

const refusal = (place: string, fault: string) => new SetupError(`${place}: ${fault}`);

function parse<Output>(schema: z.ZodType<Output>, given: unknown, place: string): Output {
  const result = schema.safeParse(given);
  if (result.success) return result.data;
  const faults = problemsOf(result.error).map(({ path, message }) =>
    path ? `"${path}": ${message}` : message,
  );
  throw refusal(place, faults.join(' '));
}

function checkName(name: string, reserved: readonly string[], place: string): void {
  if (!NAME.test(name)) {
    throw refusal(place, 'name it with up to 36 letters and digits, in camelCase.');
  }
  if (reserved.includes(name) || name in Object.prototype) {
    throw refusal(place, 'that name is reserved. Choose another.');
  }
}

function readField(given: unknown, targets: readonly string[], place: string): Field {
  const plain = parse(plainFieldSchema, given, place);
  const field = fieldFrom(plain);
  const section = field.target ?? field.suggestions?.section;
  if (section && !targets.includes(section)) {
    throw refusal(place, `there is no section "${section}". Use one of: ${targets.join(', ')}.`);
  }
  if ('min' in plain && (plain.min ?? -Infinity) > (plain.max ?? Infinity)) {
    throw refusal(place, '"min" is above "max". Swap them.');
  }
  if (!plain.required || 'default' in plain)
    parse(field.schema, undefined, `${place}, its default`);
  return field;
}

/** Reads fields that are to stand beside `others`. */
export function readFields(
  given: object,
  others: Fields,
  targets: readonly string[],
  owner: string,
) {
  const fields: Record<string, Field> = {};
  for (const [name, description] of Object.entries(given)) {
    const place = `${owner}, field "${name}"`;
    checkName(name, RESERVED_FIELDS, place);
    if (name in others) throw refusal(place, 'there is a field of that name already. Rename one.');
    const field = readField(description, targets, place);
    const labels = Object.values({ ...others, ...fields }).map(({ label }) => fold(label));
    if (['key', ...labels].includes(fold(field.label))) {
      throw refusal(place, `another field is labelled “${field.label}”. Choose another label.`);
    }
    for (const [choice, values] of Object.entries(field.askedWhen ?? {})) {
      const { choices = {} } = fields[choice] ?? others[choice] ?? {};
      if (values.length > 0 && values.every((value) => Object.hasOwn(choices, value))) continue;
      throw refusal(place, '"askedWhen" must name a choice that comes before it, and its values.');
    }
    fields[name] = field;
  }
  return fields;
}

function ownFields(definition: SectionDefinition, targets: readonly string[], place: string) {
  if (BUILT_IN_SECTIONS.includes(definition)) return definition.fields as Fields;
  const fields = readFields(definition.fields, provenance, targets, place);
  const { identity } = definition;
  const identifying = (identity ?? []).map((name) => fields[name]);
  if (identifying.some((field) => field?.kind !== 'reference')) {
    throw refusal(place, '"identity" must list fields of its own, of the type reference.');
  }
  if (definition.ownedBy?.some((name) => fields[name]?.kind !== 'reference')) {
    throw refusal(place, '"ownedBy" must list fields of its own, of the type reference.');
  }
  if (identifying[0] && !isRequired(identifying[0])) {
    throw refusal(place, 'make the first field of "identity" required.');
  }
  if (fields.name ? fields.name.kind !== 'text' || !isRequired(fields.name) : !identity) {
    throw refusal(place, 'give it "name: fields.name", or an "identity" and no name.');
  }
  const { headers = {}, group, kind } = definition.sheets ?? {};
  const isOf = (type: string, name?: string) => name === undefined || fields[name]?.kind === type;
  if (
    !isOf('text', group) ||
    !isOf('choice', kind) ||
    Object.keys(headers).some((name) => !fields[name])
  ) {
    throw refusal(
      place,
      '"sheets" must name its own fields: a text as "group", a choice as "kind".',
    );
  }
  if (definition.held && identity)
    throw refusal(place, 'a held section needs a name, not an "identity".');
  return fields;
}

function checkDefaults(
  { name, held }: SectionDefinition,
  added: Map<string, Fields>,
  place: string,
) {
  if (held?.defaults === undefined) return;
  if (held.by === 'fighters' && added.get('fighterTypes')?.[held.defaults]?.target === name) return;
  throw refusal(
    place,
    '"defaults" needs "by: fighters", and must name a field of fighterTypes that refers to this section.',
  );
}

const placeOf = ({ name }: Plugin) => (name.endsWith('.js') ? name : `The plugin "${name}"`);

function listDefinitions(plugins: readonly Plugin[]) {
  const found: { definition: SectionDefinition; plugin: string; place: string }[] = [];
  for (const plugin of plugins) {
    parse(z.array(z.looseObject({})).optional(), plugin.sections, `${placeOf(plugin)}, "sections"`);
    for (const definition of plugin.sections ?? []) {
      const place = `${placeOf(plugin)}, section "${definition.name}"`;
      const { name, plural } = parse(definitionSchema, definition, place);
      checkName(name, RESERVED_SECTIONS, place);
      const rival = found.find(
        (other) => other.definition.name === name || fold(other.definition.plural) === fold(plural),
      );
      if (rival) {
        const fault = `the plugin "${rival.plugin}" has a section with that name or plural. Rename one.`;
        throw refusal(place, fault);
      }
      found.push({ definition, plugin: plugin.name, place });
    }
  }
  return found;
}

/** The sections, added fields and references that some plugins bring. Throws a `SetupError` with the remedy. */
export function readPlugins(plugins: readonly RegistryPlugin[]) {
  const found = listDefinitions(plugins);
  const names = found.map(({ definition }) => definition.name as string);
  const definitions = found.map(({ definition, place }) => ({
    definition,
    fields: ownFields(definition, names, place),
  }));

  const added = new Map<string, Fields>();
  const shipped = new Set<Field>();
  const targets = [...names, ...ROSTER_PARTS];
  for (const plugin of plugins) {
    const additions = parse(
      additionsSchema.default({}),
      plugin.fields,
      `${placeOf(plugin)}, "fields"`,
    );
    for (const [target, given] of Object.entries(additions)) {
      const place = `${placeOf(plugin)}, fields of "${target}"`;
      if (!targets.includes(target)) {
        throw refusal(place, `there is no such section. Use one of: ${targets.join(', ')}.`);
      }
      const own = definitions.find(({ definition }) => definition.name === target)?.fields;
      const earlier = added.get(target) ?? {};
      // A site may have added a field before Musterbook came to ship it. Its description wins.
      const kept = Object.entries(earlier).filter(
        ([name, field]) => !(shipped.has(field) && name in given),
      );
      const others = { ...(own && { ...own, ...provenance }), ...Object.fromEntries(kept) };
      const fields = readFields(given, others, names, place);
      for (const [name, field] of Object.entries(fields)) {
        const at = `${place}, field "${name}"`;
        checkName(name, ['name'], at);
        const replaced = earlier[name];
        if (replaced && (replaced.kind !== field.kind || replaced.target !== field.target)) {
          throw refusal(at, 'Musterbook has a field of that name, of another type. Rename yours.');
        }
        if (plugin.shipped) shipped.add(field);
        if (isRequired(field)) {
          throw refusal(
            at,
            'existing rows have no value for it. Drop "required", or give a "default".',
          );
        }
      }
      added.set(target, { ...earlier, ...fields });
    }
  }
  for (const { definition, place } of found) checkDefaults(definition, added, place);
  const references = plugins.flatMap((plugin) =>
    parse(referencesSchema(names), plugin.references, `${placeOf(plugin)}, "references"`),
  );
  return { definitions, added, references };
}
