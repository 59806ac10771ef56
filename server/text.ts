import { z } from 'zod';

const MAX_KEY_LENGTH = 200;
const KEY = /^[\p{L}\p{N}_][\p{L}\p{M}\p{N}._:@+-]*$/u;
/** PostgreSQL can store neither NUL nor half of a surrogate pair. */
const UNSTORABLE = /[\0\p{Surrogate}]/u;

const requiredText = () =>
  z.string({ error: ({ input }) => (input == null ? 'This is required.' : 'This must be text.') });

/** Any text that the database can hold. */
export const text = (maxLength = 200) =>
  requiredText()
    .trim()
    .max(maxLength, `Use at most ${maxLength} characters.`)
    .refine((value) => !UNSTORABLE.test(value), 'This holds a character that cannot be stored.');

export const nameText = () => text().min(1, 'This is required.');

/** An identifier chosen by the user, which is safe as one segment of a URL. */
export const keyText = () =>
  requiredText()
    .min(1, { error: 'This is required.', abort: true })
    .max(MAX_KEY_LENGTH, `Use at most ${MAX_KEY_LENGTH} characters.`)
    .regex(KEY, 'A key starts with a letter or digit, and holds only those and . _ : @ + -')
    // Ours, AdminJS's and clients' code all look things up by key in plain objects.
    .refine((key) => key !== '__proto__', 'This cannot be a key.');

/** Lower case without accents, for comparing and searching as people do. */
export function fold(value: string): string {
  return value.normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase();
}

export const searchWords = (search = ''): string[] => search.match(/\S+/g) ?? [];

/** The pattern for LIKE that finds a word anywhere. */
export const containing = (word: string) => `%${word.replace(/[\\%_]/g, '\\$&')}%`;

/** Tells whether a text holds every word of a search. With no words, the text is not even made. */
export function matcherFor(search?: string): (text: () => string) => boolean {
  const words = searchWords(search).map(fold);
  return (text) => words.every((word) => fold(text()).includes(word));
}

/** The words of a name, without case, accents or punctuation. */
export function wordsOf(name: string): string[] {
  return fold(name.replace(/['’]/g, '')).match(/[\p{L}\p{N}]+/gu) ?? [];
}

export const capitalised = (words: string) => words.charAt(0).toUpperCase() + words.slice(1);

/** A readable key for a name, numbered if need be so that it is not taken. */
export function keyFor(name: string, isTaken: (key: string) => boolean = () => false): string {
  const stem = [...(wordsOf(name).join('-') || 'item')].slice(0, 80).join('');
  let key = stem;
  for (let number = 2; isTaken(key); number += 1) key = `${stem}-${number}`;
  return key;
}

/** "1 roster", "2,000 rosters". */
export function counted(count: number, singular: string, plural = `${singular}s`): string {
  return `${count.toLocaleString('en')} ${count === 1 ? singular : plural}`;
}
