import { useState } from 'react';
import { Slot, useSession } from '../../../admin/screens/index.js';
import { RowFields } from '../../content/screens/index.js';
import type { AddedValues } from '../../rosters/index.js';
import type { GeneratedForms, OperationForm } from '../forms.js';
import type { Command, DialogProps } from './commands.js';
import { OperationDialog, type Draft } from './operation-dialog.js';

/** What a generated dialog is about. */
interface Target {
  name: string;
  /** Left out for the roster itself. */
  key?: string;
  fields?: AddedValues;
}

/** What the slot `operation.NAME` is given, whose screen takes the place of the generated fields. */
export interface OperationFieldsProps<Values = AddedValues> {
  /** The roster's key. */
  roster: string;
  /** The key of the fighter or the assignment, unless it is on the roster itself. */
  subject?: string;
  values: Values;
  /** Takes the values that have changed. */
  onChange: (values: Partial<Values>) => void;
}

function GeneratedDialog({
  form,
  target,
  ...dialog
}: DialogProps & { form: OperationForm; target: Target }) {
  const [entered, setEntered] = useState<AddedValues>({});
  const initial = { ...form.blank, ...(form.editsFields && target.fields) };
  const values = { ...initial, ...entered };
  const enter = (row: AddedValues) => {
    const changed = Object.entries(row).filter(([name, value]) => value !== values[name]);
    setEntered({ ...entered, ...Object.fromEntries(changed) });
  };
  // An edit sends only what was entered, so that it cannot take back someone else's change.
  const input = form.editsFields ? entered : values;
  const subject = target.key === undefined ? {} : { [form.on]: target.key };
  const operation = { ...input, ...subject, operation: form.operation } as Draft;
  const isUntouched = form.editsFields && Object.keys(entered).length === 0;
  const slot = `operation.${form.operation}`;
  const hasOwnFields = useSession().slots.some((fill) => fill.slot === slot);
  return (
    <OperationDialog
      {...dialog}
      title={`${form.label}: ${target.name}`}
      submitLabel={form.editsFields ? 'Save' : form.label}
      needs={form.fields.filter(({ required }) => required).map(({ name }) => values[name])}
      operation={operation}
      quoted={!isUntouched && operation}
    >
      {hasOwnFields ? (
        <Slot
          name={slot}
          roster={dialog.roster.key}
          subject={target.key}
          values={values}
          onChange={enter}
        />
      ) : (
        <RowFields fields={form.fields} row={values} onChange={enter} />
      )}
    </OperationDialog>
  );
}

/** The menu entries for plugins' operations, added fields and held sections. */
export function generatedCommands<Subject extends Pick<DialogProps, 'roster'>>(
  { forms }: GeneratedForms,
  on: OperationForm['on'],
  targetOf: (subject: Subject) => Target,
): Command<Subject>[] {
  return forms
    .filter((form) => form.on === on)
    .map((form) => ({
      label: form.label,
      dialog: (props) => <GeneratedDialog {...props} form={form} target={targetOf(props)} />,
    }));
}
