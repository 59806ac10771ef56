import { isDeepStrictEqual } from 'node:util';
import { counted } from '../../server/index.js';
import { type ExpansionItem, type ExpansionRule, type Thing } from '../pricing/index.js';
import { rowToStore } from './added-fields.js';
import type { ContentChange, ContentWrite } from './change.js';
import { mergedInto } from './merges.js';
import { attributeValues, type Rulebook } from './rulebook.js';
import { categoryLabel } from './sections/fields.js';
import { valueOf, type Field, type SectionName } from './sections/index.js';
import { rowOfThing } from './things.js';
import { titleOf, titleOfRow } from './titles.js';

const NONE = 'none';

const either = (words: readonly string[]) => words.join(' or ') || 'nothing';

function ruleInWords(
  book: Rulebook,
  { house, fighterCategories, attribute, values }: ExpansionRule,
) {
  if (house) return `the house is ${titleOf(book, { section: 'houses', key: house })}`;
  if (fighterCategories) return `the fighter is ${either(fighterCategories.map(categoryLabel))}`;
  const names = (values ?? []).map((key) => attributeValues(book, key)[0]?.name ?? key);
  return `${titleOf(book, { section: 'attributes', key: attribute ?? '' })} is ${either(names)}`;
}

/** "Applies when the house is Saltmarch and the fighter is Leader or Champion". */
export function rulesInWords(book: Rulebook, rules: readonly ExpansionRule[]): string {
  if (rules.length === 0) return 'Never applies';
  return `Applies when ${rules.map((rule) => ruleInWords(book, rule)).join(' and ')}`;
}

export const itemTitle = (book: Rulebook, thing: Thing) => titleOf(book, rowOfThing(thing));

/** A field's value as a curator would say it: names for keys, and credits for costs. */
export function valueInWords(book: Rulebook, field: Field, value: unknown): string {
  if (value === null) return field.kind === 'cost' ? 'the usual price' : NONE;
  const name = (key: string) => titleOf(book, { section: field.target as SectionName, key });
  const list = (words: string[]) => words.join(', ') || NONE;
  switch (field.kind) {
    case 'cost':
    case 'costText':
      return book.currency.display(value as number | string) || NONE;
    case 'boolean':
      return value ? 'yes' : 'no';
    case 'choice':
      return field.choices?.[value as string] ?? (value as string);
    case 'category':
      return categoryLabel(value as string);
    case 'categories':
      return list((value as string[]).map(categoryLabel));
    case 'reference':
      return name(value as string);
    case 'references':
      return list((value as string[]).map(name));
    case 'traits':
      return list(value as string[]);
    case 'stats':
      return list(Object.entries(value as Record<string, string>).map((stat) => stat.join(' ')));
    case 'attributeValues':
      return list((value as { name: string }[]).map((entry) => entry.name));
    case 'expansionRules': {
      const rules = value as ExpansionRule[];
      return (rules.length === 0 && field.whenEmpty) || rulesInWords(book, rules);
    }
    case 'expansionItems':
      return list(
        (value as ExpansionItem[]).map(({ cost, ...thing }) =>
          [itemTitle(book, thing), cost === null ? [] : book.currency.display(cost)]
            .flat()
            .join(' '),
        ),
      );
    default:
      return `${value as string | number}` || NONE;
  }
}

export interface FieldChange {
  field: string;
  label: string;
  /** Null where the row does not exist. */
  before: string | null;
  after: string | null;
}

/** The fields that differ, in words. For a new or deleted row, those that are not at their default. */
export function fieldChanges(book: Rulebook, change: ContentChange): FieldChange[] {
  return Object.entries(book.sections.get(change.section).fields).flatMap(([name, field]) => {
    const [before, after] = [change.before, change.after].map((row) =>
      row ? valueOf(row, name) : field.schema.safeParse(undefined).data,
    );
    if (isDeepStrictEqual(before, after)) return [];
    return {
      field: name,
      label: field.label,
      before: change.before && valueInWords(book, field, before),
      after: change.after && valueInWords(book, field, after),
    };
  });
}

export function titleOfChange(book: Rulebook, { section, key, before, after }: ContentChange) {
  const row = after ?? before;
  return row ? titleOfRow(book, section, row) : key;
}

/** "Long rifle: cost 30¢ → 35¢". */
export function changeInWords(book: Rulebook, change: ContentChange): string {
  const title = titleOfChange(book, change);
  const fields = fieldChanges(book, change);
  if (!change.after) return `${title}: deleted`;
  if (!change.before) {
    const cost = fields.find(({ field }) => field === 'cost' || field === 'baseCost');
    return `${title}: added${cost ? ` at ${cost.after}` : ''}`;
  }
  const merge = fields.find(({ field }) => field === 'mergedInto');
  if (merge && mergedInto(change.after)) return `${title}: merged into ${merge.after}`;
  const parts = fields.map(({ field, label, before, after }) => {
    if (field === 'status') return change.after?.status === 'retired' ? 'retired' : 'restored';
    return `${label.toLowerCase()} ${before} → ${after}`;
  });
  return `${title}: ${parts.join('; ')}`;
}

/** A title for writes that were given none. */
export function titleOfWrites(
  book: Rulebook,
  writes: readonly Pick<ContentWrite, 'section' | 'key' | 'row'>[],
): string {
  const [only] = writes;
  if (!only || writes.length > 1) return `Changes to ${counted(writes.length, 'row')}`;
  // A faulty write is about to be refused, and its section's `title` may not cope with it.
  const row = rowToStore(book, only, []);
  if (row === undefined) return only.key;
  return row ? titleOfRow(book, only.section, row) : titleOf(book, only);
}
