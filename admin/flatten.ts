import { flat, type FlattenParams } from 'adminjs';

/** `{ a: { b: 1 } }` gives `{ 'a.b': 1 }`. AdminJS ships it without a type. */
export const flatten = flat.flatten as (values: object) => FlattenParams;
