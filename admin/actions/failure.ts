import { AppError, ForbiddenError, NotFoundError, ValidationError } from 'adminjs';
import type { PropertyErrors, RecordJSON } from 'adminjs';
import { Forbidden, InvalidInput, NotFound, Refusal, type Problem } from '../../server/index.js';
import type { ActionAnswer } from '../views.js';

/** What a handler may answer. */
export interface HandlerAnswer extends Omit<ActionAnswer, 'id'> {
  record?: RecordJSON;
  records?: RecordJSON[];
}

/** PostgreSQL's code for a write in a read-only transaction. */
const READ_ONLY = '25006';

/** The handler answered with an error instead of throwing one. Its work is undone all the same. */
export class FailedAction extends Refusal {
  constructor(readonly answer: HandlerAnswer) {
    const message =
      answer.record?.baseError?.message ?? answer.notice?.message ?? 'This was refused.';
    super(422, message, problemsIn(answer.record?.errors));
  }
}

export const hasFailed = ({ notice, record }: HandlerAnswer) =>
  notice?.type === 'error' || problemsIn(record?.errors).length > 0;

const problemsIn = (errors: PropertyErrors = {}): Problem[] =>
  Object.entries(errors).map(([path, { message }]) => ({ path, message }));

/** Our refusal for one of AdminJS's errors. Any other error stays as it is. */
export function asRefusal(error: unknown): unknown {
  if (error instanceof ValidationError) {
    const { baseError, propertyErrors } = error;
    const general = baseError ? [{ path: '', message: baseError.message }] : [];
    return new InvalidInput([...general, ...problemsIn(propertyErrors)]);
  }
  if (error instanceof ForbiddenError) return new Forbidden(error.baseError.message);
  if (error instanceof NotFoundError) return new NotFound(error.baseError.message);
  if (error instanceof AppError) return new Refusal(422, error.notice?.message ?? error.message);
  const thrown = Object(error) as { code?: string; original?: { code?: string } };
  if ((thrown.original ?? thrown).code !== READ_ONLY) return error;
  return new Refusal(405, 'This action changes something, so it must be sent as a POST.');
}

/** A refusal as AdminJS reports one: `useRecord` puts its `errors` at their fields. */
export function failureAnswer({ message, problems }: Refusal, id: string | undefined) {
  const errors = problems
    .filter(({ path }) => path)
    .map(({ path, message }) => [path.replace(/\[(\d+)\]/g, '.$1'), { message }] as const);
  return {
    notice: { message, type: 'error' },
    record: {
      id,
      params: {},
      populated: {},
      baseError: { message },
      errors: Object.fromEntries(errors),
    },
    records: [],
  };
}
