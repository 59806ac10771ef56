import { isDeepStrictEqual } from 'node:util';
import { z } from 'zod';
import { keyText, pathOf, type Problem } from '../../server/index.js';
import { defaultOf, fields, noSuchRow, rowOf, withoutDefault } from '../content/index.js';
import type { Fields, RosterPart, Rulebook, Sections } from '../content/index.js';
import type { AddedValues } from './tree.js';

const MAX_HOLDINGS = 200;

/** A held section is a field that lists its keys, any of them more than once. */
export function holdingFields(sections: Sections, owner: RosterPart): Fields {
  const held = sections.names.filter((name) => sections.get(name).held?.by === owner);
  const schema = z.array(keyText()).max(MAX_HOLDINGS).default([]);
  return Object.fromEntries(
    held.map((name) => [name, { ...fields.references(sections.get(name).plural, name), schema }]),
  );
}

function allAddedFields(sections: Sections): Record<RosterPart, Fields> {
  const of = (owner: RosterPart) => ({
    ...sections.fieldsOf(owner),
    ...holdingFields(sections, owner),
  });
  return { rosters: of('rosters'), fighters: of('fighters') };
}

/** All that a roster's or a fighter's `fields` can hold in this app. */
export function addedFields(sections: Sections, owner: RosterPart): Fields {
  return sections.derive(allAddedFields)[owner];
}

/** The members that these fields add to an input. One that is left out stays undefined. */
export function inputShape(added: Fields): Record<string, z.ZodType> {
  return Object.fromEntries(
    Object.entries(added).map(([name, field]) => [name, withoutDefault(field)]),
  );
}

/** Takes the added fields out of an input, in which they stand beside the built-in ones. */
export function splitInput<Input extends object>(added: Fields, input: Input) {
  if (Object.keys(added).length === 0) return { own: input, values: {} };
  const entries = Object.entries(input).filter(([, value]) => value !== undefined);
  const part = (isAdded: boolean) =>
    Object.fromEntries(entries.filter(([name]) => Object.hasOwn(added, name) === isAdded));
  return { own: part(false) as Input, values: part(true) };
}

/** As they are stored: without defaults, so that equal values are stored alike. */
export function withoutDefaults(added: Fields, values: AddedValues): AddedValues {
  return Object.fromEntries(
    Object.entries(values).filter(([name, value]) => {
      const field = added[name];
      return !field || !isDeepStrictEqual(value, defaultOf(field));
    }),
  );
}

/** As they are shown: with defaults, and without those of a plugin that has been removed. */
export function shownValues(added: Fields, values: AddedValues): AddedValues {
  return Object.fromEntries(
    Object.entries(added).map(([name, field]) => [
      name,
      Object.hasOwn(values, name) ? values[name] : defaultOf(field),
    ]),
  );
}

/** Every row that some values refer to, with its path. */
export function referencesIn(added: Fields, values: AddedValues) {
  return Object.entries(values).flatMap(([name, value]) =>
    (added[name]?.references?.(value) ?? []).map((id) => ({ ...id, path: pathOf(name, ...id.at) })),
  );
}

export function addedProblems(book: Rulebook, owner: RosterPart, values: AddedValues): Problem[] {
  if (Object.keys(values).length === 0) return [];
  return referencesIn(addedFields(book.sections, owner), values).flatMap((id) =>
    rowOf(book, id) ? [] : { path: id.path, message: noSuchRow(book, id) },
  );
}
