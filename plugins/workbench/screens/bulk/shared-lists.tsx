import {
  counted,
  ManyPicker,
  TextField,
  useFields,
  type RecordView,
} from '../../../../admin/screens/index.js';
import type { Finding } from '../../health/finding.js';
import { EditDialog } from './edit-dialog.js';

type ShareProps = NonNullable<Finding['sharing']> & { onClose: () => void };

export function ShareList({ fighterTypes, name, onClose }: ShareProps) {
  const { values, field } = useFields({ name });
  return (
    <EditDialog
      title={`One list for ${counted(fighterTypes.length, 'fighter type')}`}
      submitLabel="Save to draft"
      edit="share-list"
      input={{ ...values, fighterTypes }}
      waiting={!values.name && 'Name the list to see what changes.'}
      onClose={onClose}
    >
      <TextField
        label="Name of the shared list"
        hint="Their own rows become its entries. Receipts will name it."
        {...field('name')}
      />
    </EditDialog>
  );
}

interface UsersProps {
  list: RecordView;
  users: string[];
  onClose: () => void;
}

export function ChooseListUsers({ list, users, onClose }: UsersProps) {
  const { values, field } = useFields({ fighterTypes: users });
  // Only the difference is sent, so that someone else's choice meanwhile is not undone.
  const add = values.fighterTypes.filter((key) => !users.includes(key));
  const remove = users.filter((key) => !values.fighterTypes.includes(key));
  return (
    <EditDialog
      title={`Who uses ${list.title}`}
      submitLabel="Save"
      edit="set-list-users"
      input={{ list: list.id, add, remove }}
      waiting={
        add.length + remove.length === 0 &&
        'A type that you add gets this list after its own prices and the lists it has.'
      }
      onClose={onClose}
    >
      <ManyPicker label="Fighter types" resource="fighterTypes" {...field('fighterTypes')} />
    </EditDialog>
  );
}
