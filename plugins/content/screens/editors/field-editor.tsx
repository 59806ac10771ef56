import {
  CheckboxField,
  ManyPicker,
  NumberField,
  Picker,
  SelectField,
  TextField,
  type TypedNumber,
} from '../../../../admin/screens/index.js';
import type { ExpansionRule } from '../../../pricing/index.js';
import type { FieldView, RowValues } from '../../forms/views.js';
import { ItemsEditor, type Item } from './items-editor.js';
import { RowPicker } from './row-picker.js';
import { RulesEditor } from './rules-editor.js';
import { StatsEditor } from './stats-editor.js';
import { TraitsEditor } from './traits-editor.js';
import { ValuesEditor, type AttributeValue } from './values-editor.js';

export interface EditorProps {
  field: FieldView;
  /** The whole row, since some choices depend on its other fields. */
  row: RowValues;
  /** The path of its problems, if not the field's own name. */
  name?: string;
  /** For a cell of a table: the label is for screen readers only, and there is no hint. */
  compact?: boolean;
  /** `besides` are other fields of the row, which a pasted stat row may fill. */
  onChange: (value: unknown, besides?: RowValues) => void;
}

/** The right control for one field of a row. */
export function FieldEditor({ field, row, name = field.name, compact, onChange }: EditorProps) {
  const { kind, label, choices } = field;
  const value = row[field.name];
  const text = typeof value === 'string' || typeof value === 'number' ? String(value) : '';
  // A required list has no default, so it starts as null.
  const list = value ?? [];
  const common = {
    label,
    name,
    onChange,
    hideLabel: compact,
    hint: compact ? undefined : field.help,
  };
  const onText = (typed: string) => onChange(typed || null);

  switch (kind) {
    case 'text':
    case 'url':
    case 'expression':
      return <TextField {...common} value={text} onChange={onText} />;
    case 'longText':
      return <TextField {...common} rows={3} value={text} onChange={onText} />;
    case 'integer':
    case 'costText':
    case 'cost':
      return (
        <NumberField
          {...common}
          value={value as TypedNumber}
          placeholder={kind === 'cost' && field.nullable ? 'Usual price' : undefined}
        />
      );
    case 'boolean':
      return <CheckboxField {...common} value={value === true} />;
    case 'choice': {
      const none = field.nullable ? 'None' : text ? undefined : 'Choose…';
      return <SelectField {...common} {...{ choices, none }} value={text} onChange={onText} />;
    }
    case 'category':
      return <Picker {...common} creatable choices={choices} value={text} />;
    case 'categories':
      return <ManyPicker {...common} creatable choices={choices} value={list as string[]} />;
    case 'traits':
      return <TraitsEditor {...common} choices={choices} value={list as string[]} />;
    case 'reference':
      return <RowPicker {...common} {...sourceOf(field, row)} value={text} />;
    case 'references':
      return <ManyPicker {...common} {...sourceOf(field, row)} value={list as string[]} />;
    case 'stats':
      return (
        <StatsEditor
          {...common}
          usual={choices}
          row={row}
          value={(value ?? {}) as Record<string, string>}
        />
      );
    case 'attributeValues':
      return <ValuesEditor {...common} value={value as AttributeValue[]} />;
    case 'expansionRules':
      return <RulesEditor {...common} categories={choices} value={list as ExpansionRule[]} />;
    case 'expansionItems':
      return <ItemsEditor {...common} value={value as Item[]} />;
  }
}

/** Only the chosen equipment's own profiles are offered. */
function sourceOf({ target }: FieldView, row: RowValues) {
  if (target !== 'weaponProfiles' || !('equipment' in row)) return { resource: target };
  const equipment = row.equipment as string | null;
  return {
    resource: target,
    filters: { equipment },
    disabled: !equipment,
    placeholder: equipment ? undefined : 'Choose the equipment first',
  };
}
