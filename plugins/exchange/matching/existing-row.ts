import { rowOf, type ContentRow, type SectionName } from '../../content/index.js';
import { joinKey } from '../../pricing/index.js';
import { likenessOfItem, likenessOfRow, type Likeness } from './likeness.js';
import { ownersOf } from './name-index.js';
import { SKIP } from './questions.js';
import { answeredRow, either, NEW, optionsFor, questionId } from './references.js';
import type { ImportSession } from './session.js';

export interface Identity {
  key?: string;
  name?: string;
  /** The row's references, as far as the source gives them. */
  references: Readonly<Record<string, unknown>>;
  /** Which of several equal rows is meant: a fighter type can start with two knives. */
  copy?: number;
  /** The cell that holds its price. A guess must not change a stored one. */
  cost?: string;
  /** For equipment, the category as the source writes it, which need not exist yet. */
  category?: string;
  /** The cell of the section's `sheets.group`. */
  group?: string;
}

/** The row that a source row stands for: by its key, else by its owner and name. Null is a new one. */
export function existingRow(
  session: ImportSession,
  section: SectionName,
  given: Identity,
): ContentRow | null {
  const { names, book, questions } = session;
  const { key, name = '', references, copy = 0, cost, category, group } = given;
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
  const isInNewCategory = !isOwned && Boolean(category);
  const anywhere = () => (isInNewCategory ? [] : names.named(section, name));
  const inGroup = (rows: ContentRow[]) => (group ? names.inGroup(section, rows, group) : rows);
  const named = inGroup(isOwned ? names.owned(section, references, name) : anywhere());
  // Two rows of one import with keys of their own are two rows, whatever they are called.
  const found = key ? named.filter((row) => rowOf(book, { section, key: row.key })) : named;
  if (!fields.name) return found[copy] ?? null;
  if (found.length === 1 || !name) return found[0] ?? null;

  const owner = references[owners[0] ?? ''] as string | null | undefined;
  function likeness(): Likeness {
    if (found.length > 0) {
      const meant = either(session, section, found);
      return { rows: found, text: `“${name}” could be ${meant}. Which is meant?` };
    }
    return section === 'equipment' && !key
      ? likenessOfItem(session, { name, category: category ?? '', cost })
      : likenessOfRow(session, section, { name, cost, owner });
  }
  const { rows: alike, shared, ...asked } = likeness();
  const rows = inGroup([...alike]);
  const id = isInNewCategory
    ? `${section}:${name} (${category})`
    : questionId(session, section, name, owner);
  const isAnswered = questions.answers.get(id) !== undefined;
  if (rows.length === 0 && !isAnswered) return null;
  if (shared && !isAnswered) return session.guess(shared) === NEW.value ? null : (rows[0] ?? null);

  const question = { ...asked, id, options: [...optionsFor(session, section, rows), NEW], section };
  const { assumed } = question;
  const answer =
    assumed === undefined
      ? questions.ask(question)
      : session.guess({ ...question, assumed, options: [...question.options, SKIP] });
  return answer === NEW.value ? null : answeredRow(session, section, answer, owner);
}
