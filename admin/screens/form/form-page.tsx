import type { ReactNode } from 'react';
import { listUrl, recordUrl } from '../../addresses.js';
import { ButtonLink } from '../button.js';
import { PageHeader } from '../layout.js';
import type { ActionProps } from '../slot.js';
import { useRedirect } from '../use-action.js';
import type { RecordFormProps } from './record-form.js';

interface Props extends ActionProps {
  children: (
    form: Pick<RecordFormProps, 'resource' | 'record' | 'onSaved' | 'cancel'>,
  ) => ReactNode;
}

/** The page of `new` or `edit`, around its form. */
export function FormPage({ resource, records: [record], children }: Props) {
  const onSaved = useRedirect();
  const list = listUrl(resource.id);
  const cancel = (
    <ButtonLink variant="quiet" to={record ? recordUrl(resource.id, record.id) : list}>
      Cancel
    </ButtonLink>
  );
  return (
    <>
      <PageHeader
        title={record ? `Edit ${record.title}` : `New ${resource.singular}`}
        description={resource.description}
        trail={[{ label: resource.label, to: list }]}
      />
      {children({ resource, record, onSaved, cancel })}
    </>
  );
}
