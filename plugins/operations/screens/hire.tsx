import { Picker, TextField, useFields, type ValueProps } from '../../../admin/screens/index.js';
import type { DialogProps } from './commands.js';
import { HirePicker } from './offers.js';
import { OperationDialog } from './operation-dialog.js';
import { NO_PRICE, priced, PriceField } from './payment-fields.js';

export function TypeField(props: ValueProps<string | null>) {
  return <Picker {...props} resource="fighterTypes" filters={{ status: 'active' }} />;
}

export const LEGACY_TYPE = {
  label: 'Legacy type',
  hint: 'Optional. Its list prices come before those of the fighter’s own type.',
};

export function Hire(props: DialogProps) {
  const { values, field } = useFields({
    name: '',
    fighterType: null as string | null,
    legacyFighterType: null as string | null,
    ...NO_PRICE,
  });
  const operation = { operation: 'hire', ...priced(values) } as const;
  return (
    <OperationDialog
      {...props}
      title="Hire a fighter"
      submitLabel="Hire"
      operation={operation}
      needs={[values.fighterType]}
      quoted={{ ...operation, name: values.name.trim() || 'a fighter' }}
    >
      <TextField {...field('name')} label="Name" />
      <HirePicker {...field('fighterType')} label="Type" roster={props.roster} />
      <TypeField {...field('legacyFighterType')} {...LEGACY_TYPE} />
      <PriceField {...field('price')} roster={props.roster} />
    </OperationDialog>
  );
}
