import { useEffect, useState } from 'react';
import {
  Button,
  ButtonLink,
  PluginScreen,
  useAction,
  useNotify,
  useRedirect,
  type ActionProps,
  type ActionView,
} from '../../screens/index.js';

interface Props extends Omit<ActionProps, 'onClose'> {
  actions: ActionView[];
  /** The address of an action that is a page. */
  addressOf?: (action: ActionView) => string;
}

/** The primary button comes last. */
export function ActionButtons({ resource, records, matching, actions, addressOf }: Props) {
  const [open, setOpen] = useState<ActionView>();
  const submission = useAction(resource.id);
  const redirect = useRedirect();
  const notify = useNotify();
  useEffect(() => {
    if (submission.error) notify(submission.error.message, 'danger');
  }, [submission.error]);

  // Only a click runs an action unasked. At its address, where any link could lead, it asks first.
  const press = (action: ActionView) =>
    action.immediate ? submission.run(action, { records }, redirect) : setOpen(action);
  const rank = ({ variant }: ActionView) => Number(variant === 'primary');
  const props = {
    resource,
    records,
    matching,
    record: records[0],
    onClose: () => setOpen(undefined),
  };
  return (
    <>
      {actions
        .toSorted((one, other) => rank(one) - rank(other))
        .map((action) =>
          addressOf && !action.dialog ? (
            <ButtonLink key={action.name} variant={action.variant} to={addressOf(action)}>
              {action.label}
            </ButtonLink>
          ) : (
            <Button key={action.name} variant={action.variant} onClick={() => press(action)}>
              {action.label}
            </Button>
          ),
        )}
      {open && <PluginScreen screen={open.screen} props={props} />}
    </>
  );
}
