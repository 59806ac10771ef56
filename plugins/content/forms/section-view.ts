import type { Choice } from '../../../admin/views.js';
import { groupBy } from '../../../server/collections.js';
import { tableOf, type Rulebook } from '../rulebook.js';
import { categoryLabel, FIGHTER_CATEGORIES } from '../sections/fields.js';
import { defaultOf, isNullable, isRequired, valueOf } from '../sections/index.js';
import type { Field, Fields, SectionName } from '../sections/index.js';
import { STANDARD_PROFILE, standardProfileField } from './standard-profile.js';
import type { SectionView } from './views.js';

export type FieldsForm = Omit<SectionView, 'section' | 'hasWords' | 'whenNew'>;

/** What a form over some fields needs to know. */
export function formOfFields(
  described: Fields,
  choicesFor = (_name: string, field: Field) => ownChoices(field),
): FieldsForm {
  const fields = Object.entries(described).filter(([, { setByTool }]) => !setByTool);
  return {
    fields: fields.map(([name, field]) => ({
      name,
      kind: field.kind,
      label: field.label,
      help: field.help,
      required: isRequired(field),
      nullable: isNullable(field),
      target: field.target,
      blank: defaultOf(field),
      askedWhen: field.askedWhen,
      choices: choicesFor(name, field),
    })),
    blank: Object.fromEntries(fields.map(([name, field]) => [name, defaultOf(field)])),
  };
}

/** A section's form, which also offers the values that its rows have so far. */
export function sectionView(book: Rulebook, section: SectionName): SectionView {
  const { fields, inWords, identity } = book.sections.get(section);
  const formOf = (described: Fields) =>
    formOfFields(described, (name, field) => choicesOf(book, section, name, field));
  const own = formOf(fields);
  return {
    section,
    hasWords: inWords !== undefined,
    blank: own.blank,
    fields: own.fields.map((field) => ({ ...field, identifies: identity?.includes(field.name) })),
    whenNew:
      section === 'equipment' ? formOf({ [STANDARD_PROFILE]: standardProfileField }).fields : [],
  };
}

function categoryChoices(book: Rulebook): Choice[] {
  const used = [...book.fighterTypes].map(({ category }) => category);
  const categories = new Set([...Object.keys(FIGHTER_CATEGORIES), ...used]);
  return [...categories].map((value) => ({ value, label: categoryLabel(value) }));
}

export const ownChoices = ({ choices = {} }: Field): Choice[] =>
  Object.entries(choices).map(([value, label]) => ({ value, label }));

function choicesOf(book: Rulebook, section: SectionName, name: string, field: Field): Choice[] {
  const from = field.suggestions ?? { section, field: name };
  const used = <Value>() =>
    [...tableOf(book, from.section as SectionName)].flatMap(
      (row) => [valueOf(row, from.field) ?? []] as Value[],
    );
  const offer = (words: string[]) => words.map((value) => ({ value, label: value }));
  switch (field.kind) {
    case 'category':
    case 'categories':
    case 'expansionRules':
      return categoryChoices(book);
    case 'traits':
      return offer([...new Set(used<string[]>().flat())].sort());
    case 'stats':
      return offer(commonest(used<object>().map(Object.keys)));
    default:
      return ownChoices(field);
  }
}

function commonest(lines: string[][]): string[] {
  const filled = lines.filter((line) => line.length > 0);
  const groups = [...groupBy(filled, (line) => line.join()).values()];
  return groups.sort((one, other) => other.length - one.length)[0]?.[0] ?? [];
}
