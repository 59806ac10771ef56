import { useNavigate, useSearchParams } from 'react-router-dom';
import {
  ButtonLink,
  listUrl,
  Loaded,
  PageHeader,
  recordUrl,
  type ActionProps,
} from '../../../admin/screens/index.js';
import type { RowValues, SectionView } from '../forms/views.js';
import { RowForm } from './row-form.js';
import { useSection } from './use-section.js';

/** Creates or edits a row of any section. */
export function RowFormPage(props: ActionProps) {
  const {
    resource,
    records: [record],
  } = props;
  const section = useSection(resource.id);
  const [address] = useSearchParams();
  const navigate = useNavigate();
  const back = record ? recordUrl(resource.id, record.id) : listUrl(resource.id);
  const trail = [{ label: resource.label, to: listUrl(resource.id) }];
  return (
    <>
      <PageHeader
        title={record ? `Edit ${record.title}` : `New ${resource.singular}`}
        description={resource.description}
        trail={trail}
      />
      <Loaded load={section}>
        {(view) => (
          <RowForm
            {...{ resource, record, view }}
            given={valuesFromFilters(view, address)}
            onSaved={({ key }) => navigate(recordUrl(resource.id, key))}
            cancel={
              <ButtonLink variant="quiet" to={back}>
                Cancel
              </ButtonLink>
            }
          />
        )}
      </Loaded>
    </>
  );
}

/** A new row starts with whatever the list was filtered by. */
function valuesFromFilters({ fields }: SectionView, address: URLSearchParams): RowValues {
  const given = fields
    .filter(({ kind }) => kind === 'reference' || kind === 'category')
    .map(({ name }): [string, unknown] => [name, address.get(`filters.${name}`)]);
  return Object.fromEntries(given);
}
