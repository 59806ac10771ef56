import { isDeepStrictEqual } from 'node:util';
import { z } from 'zod';
import { groupBy } from '../../server/collections.js';
import { IN_PLAIN_WORDS, pathOf, problemsOf, type Problem } from '../../server/index.js';
import type { Account } from './account/account.js';
import { unreadFields } from './account/unread-fields.js';
import type { Batch, SheetKind, SourceRow } from './sheets/batch.js';
import { comparable } from './sheets/names.js';
import { FIGHTER_STATS, wordOf } from './sheets/vocabulary.js';

/** A YAML key with no value is treated as absent. */
const optional = <Value>(schema: z.ZodType<Value>) =>
  schema.nullish().transform((value) => value ?? undefined);

const scalar = z
  .string({
    error: ({ input }) => (input == null ? 'This is required.' : 'This must be one value.'),
  })
  .trim();
const mapping = <Shape extends z.ZodRawShape>(shape: Shape) =>
  z.object(shape, 'This must be a mapping of names to values.');
const listOf = <Entry>(entry: z.ZodType<Entry>) =>
  optional(z.array(entry, 'This must be a list.')).transform((list) => list ?? []);

const named = mapping({ name: scalar });
const item = { name: scalar, category: optional(scalar) };
const equipment = mapping({
  name: scalar,
  category: optional(scalar),
  trading_post_cost: optional(scalar),
  cost: optional(scalar),
  slots: optional(scalar),
});
/** A fighter's skill may stand under "Cunning - Non-Fighter", which is the tree Cunning. */
const tree = scalar.transform((category) => category.replace(/ - Non-Fighter$/i, ''));
const ability = { name: scalar, category: optional(tree) };
const skill = mapping({ ...ability, type: optional(scalar) });
const fighter = mapping({
  type: scalar,
  house: optional(scalar),
  category: optional(scalar),
  cost: optional(scalar),
  stats: optional(z.record(z.string(), optional(scalar), 'This must be a mapping of stats.')),
  skills: listOf(mapping(ability)),
  equipment: listOf(mapping({ ...item, qty: optional(scalar) })),
});
const equipmentList = mapping({
  fighter: mapping({ type: scalar, house: optional(scalar) }),
  equipment: listOf(mapping({ ...item, cost: optional(scalar) })),
});

const HEADERS = {
  cost: 'cost',
  baseCost: 'cost',
  category: 'category',
  house: 'house',
  quantity: 'qty',
  slots: 'slots',
  group: 'category',
  abilities: 'skills',
};

const ABILITIES = 'abilities' as SheetKind;

type Emit = (kind: SheetKind, row: SourceRow) => void;

/** The files list stats alphabetically. They are stored as the book orders and spells them. */
function statLine(stats: Record<string, string | undefined> = {}) {
  return Object.entries(stats)
    .map(([given, value = '']) => {
      const position = FIGHTER_STATS.findIndex(({ words }) => words.includes(wordOf(given)));
      return {
        position: position < 0 ? Infinity : position,
        stat: [FIGHTER_STATS[position]?.name ?? given, value] as const,
      };
    })
    .sort((one, other) => one.position - other.position || 0)
    .map(({ stat }) => stat);
}

type Skill = z.output<typeof skill>;

const skillLabel = ({ name, category }: Partial<Skill>) =>
  category ? `${name} (${category})` : (name ?? '');

function emitFighter(given: z.output<typeof fighter>, place: string, emit: Emit) {
  const { type, house = '', category, cost } = given;
  const skills = given.skills.map(skillLabel);
  // An empty list is what the files have when nobody filled it in, so it clears nothing.
  const abilities = skills.length > 0 ? skills.join('\n') : undefined;
  emit('fighterTypes', {
    place,
    cells: { name: type, house, category, baseCost: cost, abilities },
    stats: statLine(given.stats),
  });
  for (const [index, { name, category }] of given.skills.entries()) {
    const cells = { name, group: category };
    emit(ABILITIES, { place: pathOf(place, 'skills', index), cells });
  }
  for (const [index, { name, category, qty = '1' }] of given.equipment.entries()) {
    const same = given.equipment.filter((other) =>
      isDeepStrictEqual([other.name, other.category], [name, category]),
    );
    const quantity =
      same.length > 1 ? String(same.reduce((sum, other) => sum + Number(other.qty ?? 1), 0)) : qty;
    emit('defaultAssignments', {
      place: pathOf(place, 'equipment', index),
      cells: { fighterType: type, house, equipment: name, category, quantity },
    });
  }
}

/** The files list powers among the skills, and only their category tells them apart. */
function emitSkill({ name, category, type }: Skill, place: string, emit: Emit) {
  const kind = type ?? (/\b(powers?|psychic)\b/i.test(category ?? '') ? 'power' : 'skill');
  emit(ABILITIES, { place, cells: { name, kind, group: category } });
}

/** A skill that a fighter names has no kind. It needs one row, and none if the skills list it. */
function withoutRepeatedMentions(rows: SourceRow[]): SourceRow[] {
  const labelOf = ({ cells }: SourceRow) =>
    comparable(skillLabel({ name: cells.name, category: cells.group }));
  const listed = rows.filter(({ cells }) => cells.kind);
  const known = new Set(listed.flatMap((row) => [labelOf(row), comparable(row.cells.name ?? '')]));
  const mentioned = rows.filter((row) => !known.has(labelOf(row)));
  return [...listed, ...new Map(mentioned.map((row) => [labelOf(row), row])).values()];
}

function reader<Shape extends z.ZodRawShape>(
  schema: ReturnType<typeof mapping<Shape>>,
  read: (entry: z.output<typeof schema>, place: string, emit: Emit) => void,
) {
  return (entry: unknown, place: string, emit: Emit) => {
    const { data, error } = schema.safeParse(entry, IN_PLAIN_WORDS);
    if (error) return { problems: problemsOf(error, place), unread: [] };
    read(data, place, emit);
    return { problems: [], unread: unreadFields(entry, data) };
  };
}

const READERS = new Map(
  Object.entries({
    house: reader(named, ({ name }, place, emit) => emit('houses', { place, cells: { name } })),
    equipment_category: reader(named, ({ name }, place, emit) =>
      emit('equipmentCategories', { place, cells: { name } }),
    ),
    // Any text is a fighter category, so the list of them has nothing to add.
    category: reader(named, () => undefined),
    equipment: reader(
      equipment,
      ({ name, category, trading_post_cost, cost, slots }, place, emit) =>
        emit('equipment', {
          place,
          cells: {
            name,
            category,
            assignable: 'equipment',
            cost: trading_post_cost ?? cost ?? '',
            slots,
          },
        }),
    ),
    skill: reader(skill, emitSkill),
    injury: reader(named, ({ name }, place, emit) =>
      emit(ABILITIES, { place, cells: { name, kind: 'injury' } }),
    ),
    fighter: reader(fighter, emitFighter),
    equipment_list: reader(
      equipmentList,
      ({ fighter: { type, house = '' }, equipment: items }, place, emit) =>
        items.forEach(({ name, category, cost }, index) =>
          emit('equipmentListItems', {
            place: pathOf(place, 'equipment', index),
            cells: { fighterType: type, house, equipment: name, category, cost },
          }),
        ),
    ),
  }),
);

/** Reads the YAML files of Gyrinx's content layout as rows, so that they match as a sheet's do. */
export function readGyrinx(account: Account, files: readonly { name: string; data: unknown }[]) {
  const rows: { kind: SheetKind; row: SourceRow }[] = [];
  const emit: Emit = (kind, row) => rows.push({ kind, row });
  const problems: Problem[] = [];

  for (const { name: file, data } of files) {
    for (const document of (data as unknown[]).filter(Boolean)) {
      const lists = z.record(z.string(), z.unknown()).safeParse(document).data;
      if (!lists)
        problems.push({
          path: file,
          message: `This must be a mapping of lists, such as: ${[...READERS.keys()].join(', ')}.`,
        });
      for (const [list, entries] of Object.entries(lists ?? {})) {
        const read = READERS.get(list);
        if (!read) {
          const count = Array.isArray(entries) ? entries.length : 1;
          const reason = 'Musterbook keeps no such content.';
          account.leaveOut({ place: file, what: `“${list}”`, reason, count, warns: true });
        } else if (Array.isArray(entries)) {
          entries.forEach((entry, index) => {
            const result = read(entry, pathOf(`${file}, ${list}`, index), emit);
            problems.push(...result.problems);
            for (const field of result.unread) {
              const reason = 'Musterbook keeps no such field.';
              account.leaveOut({ place: file, what: `“${field}” of ${list}`, reason, warns: true });
            }
          });
        } else if (entries !== null)
          problems.push({ path: `${file}, ${list}`, message: 'This must be a list.' });
      }
    }
  }
  const batches = [...groupBy(rows, ({ kind }) => kind)].map(([kind, found]): Batch => ({
    kind,
    place: 'YAML',
    headers: HEADERS,
    rows:
      kind === ABILITIES
        ? withoutRepeatedMentions(found.map(({ row }) => row))
        : found.map(({ row }) => row),
  }));
  return { batches, problems };
}
