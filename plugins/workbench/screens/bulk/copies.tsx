import {
  CheckboxField,
  ManyPicker,
  SelectField,
  TextField,
  useFields,
  type RecordActionProps,
} from '../../../../admin/screens/index.js';
import { RowPicker } from '../../../content/screens/index.js';
import { EditDialog } from './edit-dialog.js';

type Props = Pick<RecordActionProps, 'record' | 'onClose'>;

const EXISTING = [
  { value: 'keep', label: 'Keep them, and add what is missing' },
  { value: 'overwrite', label: 'Give them this list’s prices, and add what is missing' },
  { value: 'replace', label: 'Replace them, so that the lists are the same' },
];

export function CopyList({ record, onClose }: Props) {
  const { values, field } = useFields({ targets: [] as string[], existing: 'keep' });
  return (
    <EditDialog
      title={`Copy the list of ${record.title}`}
      submitLabel="Copy list"
      edit="copy-list"
      input={{ ...values, source: record.id }}
      waiting={
        values.targets.length === 0 &&
        'Its equipment, profile, accessory and upgrade prices are all copied, and they get its shared lists.'
      }
      onClose={onClose}
    >
      <ManyPicker label="To fighter types" resource="fighterTypes" {...field('targets')} />
      <SelectField label="Entries they already have" choices={EXISTING} {...field('existing')} />
    </EditDialog>
  );
}

export function CopyFighterType({ record, onClose }: Props) {
  const { values, field } = useFields({
    house: null as string | null,
    name: String(record.params.name),
  });
  return (
    <EditDialog
      title={`Copy ${record.title}`}
      submitLabel="Copy"
      edit="copy-fighter-type"
      input={{ ...values, source: record.id }}
      waiting={
        !(values.house && values.name) &&
        'The copy gets its stat line, default equipment, list, shared lists and house prices.'
      }
      onClose={onClose}
    >
      <div className="fields">
        <RowPicker label="To house" resource="houses" {...field('house')} />
        <TextField label="Name of the copy" {...field('name')} />
      </div>
    </EditDialog>
  );
}

export function CloneEquipment({ record, onClose }: Props) {
  const { values, field } = useFields({ name: '', withListPrices: false });
  return (
    <EditDialog
      title={`Clone ${record.title}`}
      submitLabel="Clone"
      edit="clone-equipment"
      input={{ ...values, source: record.id }}
      waiting={
        !values.name &&
        'The clone gets its profiles, upgrades, included items, and beast or vehicle.'
      }
      onClose={onClose}
    >
      <TextField label="Name of the clone" {...field('name')} />
      <CheckboxField
        label="Put it on the same lists, at the same prices"
        {...field('withListPrices')}
      />
    </EditDialog>
  );
}
