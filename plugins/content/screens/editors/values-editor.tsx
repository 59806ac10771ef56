import { Plus } from 'react-feather';
import { Button, TextField, type ValueProps } from '../../../../admin/screens/index.js';
import { ListEditor } from './list-editor.js';

/** A new value gets its key when it is saved. */
export interface AttributeValue {
  key?: string;
  name: string;
}

export function ValuesEditor(props: ValueProps<AttributeValue[]>) {
  return (
    <ListEditor
      {...props}
      describe={({ name }, index) => name || `value ${index + 1}`}
      editor={(entry, { path, index, replace }) => (
        <TextField
          label={`Value ${index + 1}`}
          hideLabel
          name={`${path}.name`}
          autoFocus={entry.name === ''}
          value={entry.name}
          onChange={(name) => replace({ ...entry, name })}
        />
      )}
    >
      <div>
        <Button small icon={Plus} onClick={() => props.onChange([...props.value, { name: '' }])}>
          Add a value
        </Button>
      </div>
    </ListEditor>
  );
}
