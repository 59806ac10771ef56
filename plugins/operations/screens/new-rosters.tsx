import { useNavigate } from 'react-router-dom';
import { FormDialog, path, Picker, recordUrl, TextField } from '../../../admin/screens/index.js';
import { useFields, useNotify, useSubmit } from '../../../admin/screens/index.js';
import { currency } from '../../pricing/screens/index.js';
import { AttributesField } from './attributes-field.js';
import type { DialogProps } from './commands.js';

/** The props of a dialog that makes a roster, and then opens it. */
function useCreation(route: string, body: object, onClose: () => void) {
  const submission = useSubmit();
  const navigate = useNavigate();
  const notify = useNotify();
  const onSubmit = () =>
    submission.send<{ key: string; summary: string }>({ path: route, body }, ({ key, summary }) => {
      notify(`${summary}.`);
      onClose();
      navigate(recordUrl('rosters', key));
    });
  return { submission, onSubmit, onClose };
}

export function NewRoster({ onClose }: Pick<DialogProps, 'onClose'>) {
  const { values, field } = useFields({
    name: '',
    house: null as string | null,
    owner: '',
    attributeValues: [] as string[],
  });
  const creation = useCreation('/rosters', values, onClose);
  return (
    <FormDialog {...creation} title="New roster" submitLabel="Create">
      <TextField {...field('name')} label="Name" />
      <Picker {...field('house')} label="House" resource="houses" filters={{ status: 'active' }} />
      <TextField {...field('owner')} label="Owner" hint="Optional. The player it belongs to." />
      <AttributesField {...field('attributeValues')} />
    </FormDialog>
  );
}

export function CloneRoster({ roster, owner, onClose }: DialogProps & { owner: string }) {
  const { values, field } = useFields({ name: `${roster.name} (copy)`, owner });
  const creation = useCreation(path`/rosters/${roster.key}/clone`, values, onClose);
  return (
    <FormDialog {...creation} title={`Clone ${roster.name}`} submitLabel="Clone">
      <p>
        The copy has the same fighters and equipment. It is being built, and has no {currency.name}.
      </p>
      <TextField {...field('name')} label="Name" />
      <TextField {...field('owner')} label="Owner" />
    </FormDialog>
  );
}
