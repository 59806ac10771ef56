// Public, as `fields`. Each gives a field's plain form, so the two cannot differ.
import type { PlainField } from './plain-fields.js';

type Options<Type> = Omit<Extract<PlainField, { type: Type }>, 'type' | 'label'>;

/** Only the types with an option that cannot be left out demand any. */
type Arguments<Type, Given> = object extends Options<Type> ? [options?: Given] : [options: Given];

const maker =
  <Type extends PlainField['type']>(type: Type) =>
  <const Given extends Options<Type>>(label: string, ...[options]: Arguments<Type, Given>) =>
    ({ ...options, type, label }) as { type: Type; label: string } & NoInfer<
      Options<Type> extends Given ? (object extends Options<Type> ? unknown : Given) : Given
    >;

export const text = maker('text');
export const longText = maker('longText');
export const url = maker('url');
export const textList = maker('textList');
export const integer = maker('integer');
export const cost = maker('cost');
export const boolean = maker('boolean');
export const choice = maker('choice');
export const fighterCategory = maker('fighterCategory');
export const fighterCategories = maker('fighterCategories');
export const reference = maker('reference');
export const references = maker('references');
export const rules = maker('rules');

/** What a row is called in lists, searches and spreadsheets. */
export const name = text('Name', { required: true });
