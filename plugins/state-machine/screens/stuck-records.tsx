import { CheckboxField, Messages, Notice, type ApiError } from '../../../admin/screens/index.js';
import type { StuckRecord } from '../views/types.js';

/** The records that a refusal of several names. */
export const stuckIn = (error?: ApiError) => (error?.details.stuck ?? []) as StuckRecord[];

interface Props {
  stuck: readonly StuckRecord[];
  /** How many records were chosen. */
  total: number;
  skips: boolean;
  onSkip: (skips: boolean) => void;
}

/** Says what stands in the way, and offers to go on with the records that can move. */
export function StuckRecords({ stuck, total, skips, onSkip }: Props) {
  if (stuck.length === 0) return null;
  const others = total - stuck.length;
  const messages = stuck.flatMap(({ name, reasons }) =>
    reasons.map((reason) => ({ message: total === 1 ? reason : `${name}: ${reason}` })),
  );
  const title =
    others > 0
      ? `${stuck.length} of the ${total} cannot make this change.`
      : 'This cannot be done now.';
  return (
    <>
      <Notice tone="warning" title={title}>
        <Messages of={messages} />
      </Notice>
      {others > 0 && (
        <CheckboxField
          label={`Skip ${stuck.length === 1 ? 'that one' : 'those'}, and change the other${others === 1 ? '' : ` ${others}`}`}
          value={skips}
          onChange={onSkip}
        />
      )}
    </>
  );
}
