import { useState } from 'react';
import {
  counted,
  ErrorNotice,
  SelectField,
  type ActionProps,
} from '../../../../admin/screens/index.js';
import { FieldEditor, useSection } from '../../../content/screens/index.js';
import { EditDialog } from './edit-dialog.js';
import { selectionOf } from './selection.js';

export function SetField(props: ActionProps) {
  const [selection, count] = selectionOf(props);
  const section = useSection(props.resource.id);
  const [input, setInput] = useState<{ field: string; value: unknown }>({ field: '', value: null });
  const fields = (section.data?.fields ?? []).filter(
    ({ name, identifies }) => name !== 'name' && !identifies,
  );
  const named = (wanted: string) => fields.find(({ name }) => name === wanted);
  const field = named(input.field);
  const isReady = field && (input.value !== null || field.nullable);
  return (
    <EditDialog
      title={`Set a field of ${counted(count, 'row')}`}
      submitLabel="Set the field"
      edit="set-field"
      input={{ ...selection, ...input }}
      waiting={!isReady && 'Choose a field and its value to see what changes.'}
      onClose={props.onClose}
    >
      <ErrorNotice error={section.error} />
      <SelectField
        label="Field"
        name="field"
        none="Choose…"
        choices={fields.map(({ name, label }) => ({ value: name, label }))}
        value={input.field}
        onChange={(name) => setInput({ field: name, value: named(name)?.blank ?? null })}
      />
      {field && (
        <FieldEditor
          key={field.name}
          field={field}
          name="value"
          row={{ [field.name]: input.value }}
          onChange={(value) => setInput({ ...input, value })}
        />
      )}
    </EditDialog>
  );
}

export function RetireRows(props: ActionProps) {
  const [selection, count] = selectionOf(props);
  return (
    <EditDialog
      title={`Retire ${counted(count, 'row')}?`}
      submitLabel="Retire"
      edit="set-field"
      input={{ ...selection, field: 'status', value: 'retired' }}
      onClose={props.onClose}
    >
      <p>
        Those who have a retired thing keep it, and no one can newly take it. A retired list price
        or expansion stops applying. To bring rows back, set their status to Active.
      </p>
    </EditDialog>
  );
}
