import {
  NumberField,
  Picker,
  SelectField,
  TextField,
  useFields,
} from '../../../admin/screens/index.js';
import type { TypedNumber } from '../../../admin/screens/index.js';
import { useSection, useTitles } from '../../content/screens/index.js';
import type { LineSlotProps } from '../../support/screens/index.js';
import type { Buyer } from '../../pricing/index.js';
import type { DialogProps } from './commands.js';
import { LEGACY_TYPE, TypeField } from './hire.js';
import { OperationDialog } from './operation-dialog.js';
import { NO_PRICE, priced, PriceField } from './payment-fields.js';

type Props = LineSlotProps & DialogProps;

interface Edited extends Required<Buyer> {
  name: string;
  costOverride: TypedNumber;
}

export function EditFighter(props: Props) {
  const { key, name, fighterType, legacyFighterType, categoryOverride } = props.fighter;
  const { values, field } = useFields<Edited>({
    name,
    fighterType,
    legacyFighterType,
    categoryOverride,
    costOverride: props.fighter.costOverride,
  });
  const { data: types } = useSection('fighterTypes');
  const categories = types?.fields.find((one) => one.name === 'category')?.choices ?? [];
  return (
    <OperationDialog
      {...props}
      title={`Edit ${name}`}
      submitLabel="Save"
      operation={{ operation: 'editFighter', fighter: key, ...values }}
    >
      <TextField {...field('name')} label="Name" />
      <TypeField {...field('fighterType')} label="Type" />
      <TypeField {...field('legacyFighterType')} {...LEGACY_TYPE} />
      <div className="fields">
        <Picker
          {...field('categoryOverride')}
          creatable
          label="Category"
          placeholder="As its type"
          choices={categories}
        />
        <NumberField {...field('costOverride')} label="Base cost" placeholder="As usual" />
      </div>
    </OperationDialog>
  );
}

export function CloneFighter(props: Props) {
  const { key, name } = props.fighter;
  const { values, field } = useFields({ name, ...NO_PRICE });
  return (
    <OperationDialog
      {...props}
      title={`Clone ${name}`}
      submitLabel="Hire"
      operation={{ operation: 'cloneFighter', fighter: key, ...priced(values) }}
    >
      <p>This hires another fighter with the same equipment and advancements.</p>
      <TextField {...field('name')} label="Name" />
      <PriceField {...field('price')} roster={props.roster} />
    </OperationDialog>
  );
}

export function AddAdvancement(props: Props) {
  const { values, field } = useFields({ name: '', costIncrease: null as TypedNumber });
  return (
    <OperationDialog
      {...props}
      title={`Advance ${props.fighter.name}`}
      submitLabel="Add"
      needs={[values.name, values.costIncrease]}
      operation={{ operation: 'addAdvancement', fighter: props.fighter.key, ...values }}
    >
      <TextField {...field('name')} label="Advancement" />
      <NumberField
        {...field('costIncrease')}
        label="Cost increase"
        hint="It raises the rating, and is not paid for."
      />
    </OperationDialog>
  );
}

export function EnableDefault(props: Props) {
  const { key, name, disabledDefaults } = props.fighter;
  const { values, field } = useFields({ defaultAssignment: disabledDefaults[0] ?? '' });
  const rows = disabledDefaults.map((key) => ({ section: 'defaultAssignments', key }) as const);
  const titleOf = useTitles(rows);
  return (
    <OperationDialog
      {...props}
      title={`Give ${name} back default equipment`}
      submitLabel="Give back"
      operation={{ operation: 'enableDefault', fighter: key, ...values }}
    >
      <SelectField
        {...field('defaultAssignment')}
        label="Default equipment"
        choices={rows.map((row) => ({ value: row.key, label: titleOf(row) }))}
      />
    </OperationDialog>
  );
}
