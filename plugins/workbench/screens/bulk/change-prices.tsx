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
import { selectionOf } from './selection.js';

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

export function ChangePrices(props: ActionProps) {
  const { values, field } = useFields({
    by: null as TypedNumber,
    unit: 'credits',
    rounding: 'nearest',
    step: '1',
  });
  const [selection, count] = selectionOf(props);
  return (
    <EditDialog
      title={`Change ${counted(count, 'price')}`}
      submitLabel="Change prices"
      edit="change-prices"
      input={{ ...values, step: Number(values.step), ...selection }}
      waiting={values.by === null && 'Give an amount to see the new prices.'}
      onClose={props.onClose}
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
