import { z } from 'zod';
import { sameData } from '../../../server/collections.js';
import { counted, InvalidInput, parseInput, pathOf } from '../../../server/index.js';
import { mergedInto, titleOfRow, valueOf } from '../../content/index.js';
import type { ContentRow, Field, Section } from '../../content/index.js';
import { defineEdit, requireChosen } from './edit.js';
import { selectedRows, selectionSchema } from './selection.js';

function requireSettable({ fields, identity }: Section, name: string): Field {
  const field = Object.hasOwn(fields, name) ? fields[name] : undefined;
  if (!field || field.setByTool) throw InvalidInput.at('field', 'There is no such field.');
  if (name === 'name' || identity?.includes(name)) {
    throw InvalidInput.at('field', 'This field tells rows apart, so change it one row at a time.');
  }
  return field;
}

function withValue(row: ContentRow, name: string, value: unknown): object {
  // Retiring a row that was once withdrawn and then restored is a plain retirement.
  const plainly = name === 'status' && 'withdrawn' in row && { withdrawn: false };
  return { ...row, ...plainly, [name]: value };
}

export const setField = defineEdit({
  name: 'set-field',
  summary: 'Give one field the same value in some rows, or retire them',
  input: selectionSchema.extend({ field: z.string(), value: z.json() }),
  plan(book, input) {
    const { section, rows } = selectedRows(book, input);
    const field = requireSettable(section, input.field);
    const value = parseInput(field.schema, input.value, 'value');
    for (const target of field.references?.(value) ?? []) {
      requireChosen(book, target, pathOf('value', ...target.at));
    }
    const differing = rows.filter((row) => !sameData(valueOf(row, input.field), value));
    const changed = differing.filter((row) => !mergedInto(row));
    const what = counted(changed.length, 'row');
    return {
      title:
        input.field === 'status'
          ? `${what} as ${String(value)}`
          : `the ${field.label.toLowerCase()} of ${what}`,
      rows: changed.map((row) => ({
        section: section.name,
        row: withValue(row, input.field, value),
      })),
      skipped: differing
        .filter(mergedInto)
        .map((row) => `${titleOfRow(book, section.name, row)}: it has been merged`),
    };
  },
});
