import {
  counted,
  NumberField,
  SelectField,
  useFields,
  type ActionProps,
  type TypedNumber,
} from '../../../../admin/screens/index.js';
import { currency } from '../../../pricing/screens/index.js';
import { EditDialog } from './edit-dialog.js';

const UNITS = [
  { value: 'credits', label: currency.label },
  { value: 'percent', label: 'Percent' },
];
const ROUNDINGS = [
  { value: 'nearest', label: 'To the nearest' },
  { value: 'up', label: 'Up' },
  { value: 'down', label: 'Down' },
];
const STEPS = ['1', '5', '10'].map((value) => ({ value, label: currency.format(Number(value)) }));

export function ChangePrices({ resource, records, onClose }: ActionProps) {
  const { values, field } = useFields({
    by: null as TypedNumber,
    unit: 'credits',
    rounding: 'nearest',
    step: '1',
  });
  const keys = records.map(({ id }) => id);
  return (
    <EditDialog
      title={`Change ${counted(keys.length, 'price')}`}
      submitLabel="Change prices"
      edit="change-prices"
      input={{ ...values, step: Number(values.step), section: resource.id, keys }}
      waiting={values.by === null && 'Give an amount to see the new prices.'}
      onClose={onClose}
    >
      <div className="fields">
        <NumberField label="Change by" hint="A minus lowers them." {...field('by')} />
        <SelectField label="In" choices={UNITS} {...field('unit')} />
      </div>
      <div className="fields">
        <SelectField label="Round" choices={ROUNDINGS} {...field('rounding')} />
        <SelectField label="In steps of" choices={STEPS} {...field('step')} />
      </div>
    </EditDialog>
  );
}
