import {
  counted,
  FormDialog,
  useAction,
  useMessage,
  useRedirect,
  type ActionProps,
} from '../../screens/index.js';

/** Asks an action's `guard`, and then runs its handler. */
export function ConfirmAction(props: ActionProps & { name: string }) {
  const { resource, records, name, onClose } = props;
  const submission = useAction(resource.id);
  const redirect = useRedirect();
  const messageOf = useMessage();
  const action = resource.actions.find((one) => one.name === name);
  if (!action) return null;

  const { guard } = action;
  const subject = records.length > 1 ? counted(records.length, 'row') : records[0]?.title;
  const isDeletion = name === 'delete' || name === 'bulkDelete';
  const run = () =>
    submission.run(action, { records }, (answer) => {
      onClose();
      redirect(answer);
    });
  return (
    <FormDialog
      title={isDeletion ? `Delete ${subject}?` : [action.label, subject].filter(Boolean).join(': ')}
      submitLabel={action.label}
      danger={isDeletion || action.variant === 'danger'}
      {...{ submission, onClose }}
      onSubmit={run}
    >
      {guard && <p>{messageOf({ message: guard, resourceId: resource.id })}</p>}
    </FormDialog>
  );
}
