import { z } from 'zod';
import type { StaleRecord } from '../../../admin/views.js';
import { Conflict, keyFor } from '../../../server/index.js';
import { isSameRow } from '../added-fields.js';
import { remove, replacing, requireWrite, type ContentWrite } from '../change.js';
import { newKey } from '../routes.js';
import { attributeValues, rowOf, type Rulebook } from '../rulebook.js';
import type { ContentRow, SectionName } from '../sections/index.js';
import { titleOfRow } from '../titles.js';
import { fieldChanges } from '../wording.js';
import { STANDARD_PROFILE, standardProfileOf } from './standard-profile.js';
import type { FormSave, RowValues } from './views.js';

const values = z.looseObject({}).nullable();

export const formSaveSchema = z
  .object({ row: values, base: values })
  .refine(({ row, base }) => row ?? base, 'Give the row, or the base to delete.');

/** The writes that saving a form would make, the row itself last. Throws if it is invalid or stale. */
export function formWrites(book: Rulebook, section: SectionName, form: FormSave): ContentWrite[] {
  const description = book.sections.get(section);
  const opened = form.base && requireWrite(description, form.base, 'base').row;
  const base = opened && requireFresh(book, section, opened);
  if (!form.row) return base ? [{ ...remove(section, base.key), base }] : [];

  const key = base?.key ?? newKey(book, section, form.row);
  const given = withGeneratedValues(book, form.row);
  if (section !== 'equipment' || base) {
    return replacing(base, requireWrite(description, { ...given, key }));
  }
  const { [STANDARD_PROFILE]: line, ...own } = given;
  const write = requireWrite(description, { ...own, key });
  return [...standardProfileOf(book, write.row, line), ...replacing(null, write)];
}

/** The write path refuses a stale base too, under its lock. This can also say what was changed. */
function requireFresh(book: Rulebook, section: SectionName, base: ContentRow): ContentRow {
  const current = rowOf(book, { section, key: base.key });
  if (!current || isSameRow(base, current)) return current ?? base;
  const theirChanges = fieldChanges(book, { section, key: base.key, before: base, after: current });
  const message = `Someone else changed ${titleOfRow(book, section, current)} after you opened it.`;
  throw new Conflict(message, [], { current, theirChanges } satisfies StaleRecord);
}

const newValues = z.array(z.looseObject({ key: z.string().optional(), name: z.string() }));
const newItems = z.array(z.looseObject({ weaponProfile: z.string().optional() }));

/** Adds what a curator is never asked for: the keys of new values, and the owners of profiles. */
function withGeneratedValues(book: Rulebook, row: RowValues): RowValues {
  const given = new Set<string>();
  const isTaken = (key: string) => given.has(key) || attributeValues(book, key).length > 0;
  const values = newValues.safeParse(row.values).data?.map((value) => {
    const key = value.key ?? keyFor(value.name, isTaken);
    given.add(key);
    return { ...value, key };
  });
  const items = newItems.safeParse(row.items).data?.map((item) => ({
    equipment: book.weaponProfiles.get(item.weaponProfile ?? '')?.equipment,
    ...item,
  }));
  return { ...row, ...(values && { values }), ...(items && { items }) };
}
