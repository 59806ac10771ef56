import { rowOf, type ContentRow, type SectionName } from '../../content/index.js';
import { joinKey } from '../../pricing/index.js';
import { ownersOf } from './name-index.js';
import { answeredRow, either, NEW, optionsFor, questionId, suggestions } from './references.js';
import type { ImportSession } from './session.js';

export interface Identity {
  key?: string;
  name?: string;
  /** The row's references, as far as the source gives them. */
  references: Readonly<Record<string, unknown>>;
  /** Which of several equal rows is meant: a fighter type can start with two knives. */
  copy?: number;
}

/** The row that a source row stands for: by its key, else by its owner and name. Null is a new one. */
export function existingRow(
  session: ImportSession,
  section: SectionName,
  given: Identity,
): ContentRow | null {
  const { names, book, questions } = session;
  const { key, name = '', references, copy = 0 } = given;
  const { identity, fields } = book.sections.get(section);
  if (identity) {
    return names.row(
      section,
      joinKey(...identity.map((field) => references[field] as string | null)),
    );
  }
  const keyed = key ? names.row(section, key) : null;
  if (keyed) return keyed;

  const owners = ownersOf(book, section);
  const isOwned = owners.every((field) => references[field] !== undefined);
  const named = isOwned ? names.owned(section, references, name) : names.named(section, name);
  // Two rows of one import with keys of their own are two rows, whatever they are called.
  const found = key ? named.filter((row) => rowOf(book, { section, key: row.key })) : named;
  if (!fields.name) return found[copy] ?? null;
  if (found.length === 1 || !name) return found[0] ?? null;

  const owner = references[owners[0] ?? ''] as string | null | undefined;
  const isCategory = section === 'equipmentCategories';
  const near = found.length > 0 ? found : suggestions(session, section, name, owner, isCategory);
  const id = questionId(session, section, name, owner);
  if (near.length === 0 && questions.answers.get(id) === undefined) return null;

  const options = optionsFor(session, section, near);
  const text =
    found.length > 0
      ? `“${name}” could be ${either(options)}. Which is meant?`
      : `“${name}” is added as new. Did you mean ${either(options) || 'an existing row'}?`;
  const assumed = found.length > 0 ? undefined : NEW.value;
  const answer = questions.ask({ id, text, options: [...options, NEW], assumed, section });
  if (questions.answers.get(id) === undefined) session.note(text);
  return answer === NEW.value ? null : answeredRow(session, section, answer, owner);
}
