import { useRef } from 'react';
import { Picker, useAction, useResource } from '../../../../admin/screens/index.js';
import type { PickerSource, ValueProps } from '../../../../admin/screens/index.js';

/** A name is all that a row of these needs. */
const CREATED_BY_NAME = ['houses', 'equipmentCategories'];

/** A picker of content. It can create a missing house or category, as its own form would. */
export function RowPicker(props: ValueProps<string | null> & PickerSource) {
  const { resource = '' } = props;
  const submission = useAction(resource);
  const mayCreate = useResource(resource)?.actions.some(({ name }) => name === 'new');
  // The rest of the form may be typed in before the answer comes.
  const choose = useRef(props.onChange);
  choose.current = props.onChange;
  const create = (name: string) =>
    submission.run({ name: 'new', type: 'resource' }, { payload: { name } }, ({ id = null }) =>
      choose.current(id),
    );
  return (
    <Picker
      {...props}
      error={submission.error?.message}
      onCreate={mayCreate && CREATED_BY_NAME.includes(resource) ? create : undefined}
      onChange={(key) => {
        submission.clearError();
        props.onChange(key);
      }}
    />
  );
}
