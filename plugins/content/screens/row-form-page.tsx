import { useSearchParams } from 'react-router-dom';
import { FormPage, Loaded, type ActionProps } from '../../../admin/screens/index.js';
import type { RowValues, SectionView } from '../forms/views.js';
import { RowForm } from './row-form.js';
import { useSection } from './use-section.js';

/** Creates or edits a row of any section. */
export function RowFormPage(props: ActionProps) {
  const section = useSection(props.resource.id);
  const [address] = useSearchParams();
  return (
    <FormPage {...props}>
      {(form) => (
        <Loaded load={section}>
          {(view) => <RowForm {...form} view={view} given={valuesFromFilters(view, address)} />}
        </Loaded>
      )}
    </FormPage>
  );
}

/** A new row starts with whatever the list was filtered by. */
function valuesFromFilters({ fields }: SectionView, address: URLSearchParams): RowValues {
  const given = fields
    .filter(({ kind }) => kind === 'reference' || kind === 'category')
    .map(({ name }): [string, unknown] => [name, address.get(`filters.${name}`)]);
  return Object.fromEntries(given);
}
