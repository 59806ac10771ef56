import { useMemo, type ReactNode } from 'react';
import { ApiError, FormDialog, path, useLoad } from '../../../admin/screens/index.js';
import { useNotify, useSubmit } from '../../../admin/screens/index.js';
import type { OperationRequest } from '../built-in.js';
import type { DialogProps } from './commands.js';
import { Quote, type BatchAnswer } from './quote.js';

const TYPING_MS = 150;

/** An operation as a form holds it. The server judges the values. */
export type Draft<Request = OperationRequest> = Request extends unknown
  ? { [Field in keyof Request]: Field extends 'operation' ? Request[Field] : unknown }
  : never;

interface Props extends DialogProps {
  title: string;
  submitLabel: string;
  danger?: boolean;
  operation: Draft;
  /** What to quote, if not the operation itself. False quotes nothing. */
  quoted?: Draft | false;
  /** Values without which there is nothing to quote yet. */
  needs?: readonly unknown[];
  children?: ReactNode;
}

const isEmpty = (value: unknown) =>
  value === null || value === '' || (Array.isArray(value) && value.length === 0);

/** The dialog sends a batch of one, whose problems all start with its place in the batch. */
function atOwnFields({ status, message, problems }: ApiError): ApiError {
  const own = problems.map((problem) => ({
    ...problem,
    path: problem.path.replace(/^operations\[0\]\.?/, ''),
  }));
  return new ApiError(status, message, own);
}

/** A form for one operation, which shows what it would do to the roster before it is done. */
export function OperationDialog({ roster, operation, quoted = operation, ...dialog }: Props) {
  const route = path`/rosters/${roster.key}/operations`;
  const submission = useSubmit();
  const notify = useNotify();
  const isFilled = !dialog.needs?.some(isEmpty);
  const quote = useLoad<BatchAnswer>(quoted && isFilled ? route : null, {
    query: { dryRun: true },
    body: { operations: [quoted] },
    debounceMs: TYPING_MS,
  });
  const error = useMemo(
    () => submission.error && atOwnFields(submission.error),
    [submission.error],
  );

  const submit = () =>
    submission.send<BatchAnswer>({ path: route, body: { operations: [operation] } }, (answer) => {
      notify(`${answer.results[0].summary}.`);
      dialog.onClose();
    });

  return (
    <FormDialog {...dialog} submission={{ ...submission, error }} onSubmit={submit}>
      {dialog.children}
      {quoted && <Quote load={quote} refused={submission.error} />}
    </FormDialog>
  );
}
