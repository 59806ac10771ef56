import { FormPage, RecordForm, type ActionProps } from '../../screens/index.js';

export function RecordFormPage(props: ActionProps) {
  return <FormPage {...props}>{(form) => <RecordForm {...form} />}</FormPage>;
}
