import {
  ErrorNotice,
  Messages,
  Notice,
  Slot,
  type ApiError,
  type Load,
} from '../../../admin/screens/index.js';
import type { MovedView } from '../views/types.js';
import { stuckIn } from './stuck-records.js';

export const warningsOf = ({ data }: Load<MovedView>) =>
  (data?.effects ?? []).flatMap(({ warning }) => (warning ? { message: warning } : []));

interface Props {
  model: string;
  dryRun: Load<MovedView>;
  /** What the form already shows, having been sent. */
  refused?: ApiError;
}

/** What a transition would do, or why it would be refused. The model's own plugin draws the effects. */
export function Effects({ model, dryRun, refused }: Props) {
  const { data, error, loading } = dryRun;
  if (error) {
    if (error.message === refused?.message || stuckIn(error).length > 0) return null;
    if (![409, 422].includes(error.status)) return <ErrorNotice error={error} />;
    return (
      <Notice tone="warning" title="This would be refused.">
        <Messages of={error.problems.length > 0 ? error.problems : [error]} />
      </Notice>
    );
  }
  const warnings = warningsOf(dryRun);
  return (
    <div className="transition-effects stack" aria-busy={loading}>
      {warnings.length > 0 && (
        <Notice tone="warning">
          <Messages of={warnings} />
        </Notice>
      )}
      <Slot name={`transition.${model}`} effects={data?.effects ?? []} />
    </div>
  );
}
