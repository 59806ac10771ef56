import { NumberField, TextField, useFields } from '../../../admin/screens/index.js';
import type { TypedNumber } from '../../../admin/screens/index.js';
import type { AddedValues } from '../../rosters/index.js';
import { currency } from '../../pricing/screens/index.js';
import { AttributesField } from './attributes-field.js';
import type { DialogProps } from './commands.js';
import { OperationDialog } from './operation-dialog.js';

export interface RosterSubject extends Pick<DialogProps, 'roster'> {
  fields: AddedValues;
  owner: string;
  attributeValues: string[];
}

type Props = RosterSubject & DialogProps;

export function EditRoster(props: Props) {
  const { values, field } = useFields({ name: props.roster.name, owner: props.owner });
  return (
    <OperationDialog
      {...props}
      title="Change name or owner"
      submitLabel="Save"
      operation={{ operation: 'editRoster', ...values }}
      quoted={false}
    >
      <TextField {...field('name')} label="Name" />
      <TextField {...field('owner')} label="Owner" />
    </OperationDialog>
  );
}

export function SetAttributes(props: Props) {
  const { values, field } = useFields({ attributeValues: props.attributeValues });
  return (
    <OperationDialog
      {...props}
      title="Set attributes"
      submitLabel="Save"
      operation={{ operation: 'setAttributes', ...values }}
    >
      <AttributesField {...field('attributeValues')} hint="They decide which expansions apply." />
    </OperationDialog>
  );
}

export function ChangeCredits(props: Props) {
  const { values, field } = useFields({ amount: null as TypedNumber, reason: '' });
  const isSpending = typeof values.amount === 'number' && values.amount < 0;
  return (
    <OperationDialog
      {...props}
      title={`Add or spend ${currency.name}`}
      submitLabel={isSpending ? 'Spend' : 'Add'}
      needs={[values.amount]}
      operation={{ operation: 'changeCredits', ...values }}
    >
      <NumberField
        {...field('amount')}
        label="Amount"
        hint={`50 adds ${currency.name}, and -50 spends them.`}
      />
      <TextField {...field('reason')} label="Reason" hint="Optional. It goes into the ledger." />
    </OperationDialog>
  );
}
