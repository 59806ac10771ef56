import { FieldGrid, pathOf, type FormField } from '../../../admin/screens/index.js';
import { sameData } from '../../../server/collections.js';
import type { FieldView, RowValues } from '../forms/views.js';
import { FieldEditor } from './editors/field-editor.js';

const WIDE: FieldView['kind'][] = [
  'longText',
  'expression',
  'boolean',
  'stats',
  'traits',
  'attributeValues',
  'expansionRules',
  'expansionItems',
];

/** A row with one value changed. Profiles go with the equipment that they belong to. */
export function withValue(row: RowValues, name: string, value: unknown): RowValues {
  const changed = { ...row, [name]: value };
  if (name !== 'equipment' || value === row.equipment) return changed;
  if ('weaponProfile' in row) changed.weaponProfile = null;
  if ('weaponProfiles' in row) changed.weaponProfiles = [];
  return changed;
}

interface Props {
  fields: readonly FieldView[];
  row: RowValues;
  onChange: (row: RowValues) => void;
  /** Where the server's problems place this row, if the form holds several. */
  at?: string;
}

/** A field that holds something stays, so that its error has somewhere to stand. */
function isAsked({ name, blank, askedWhen = {} }: FieldView, row: RowValues): boolean {
  const isMet = ([choice, values]: [string, readonly string[]]) =>
    values.includes(row[choice] as string);
  return !sameData(row[name] ?? blank, blank) || Object.entries(askedWhen).every(isMet);
}

export function formFieldOf(field: FieldView, at = ''): FormField {
  return {
    name: field.name,
    wide: WIDE.includes(field.kind),
    isAsked: (row) => isAsked(field, row),
    control: (row, onChange) => (
      <FieldEditor
        field={field}
        row={row}
        name={pathOf(at, field.name)}
        onChange={(value, besides) =>
          onChange(withValue({ ...row, ...besides }, field.name, value))
        }
      />
    ),
  };
}

/** The editors of some fields of one row, laid out. Put it in a `Form`. */
export function RowFields({ fields, row, onChange, at }: Props) {
  return (
    <FieldGrid
      fields={fields.map((field) => formFieldOf(field, at))}
      values={row}
      onChange={onChange}
    />
  );
}
