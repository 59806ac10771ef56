import { CheckboxField, NumberField } from '../../../admin/screens/index.js';
import type { TypedNumber, ValueProps } from '../../../admin/screens/index.js';
import type { DialogProps } from './commands.js';

/** Credits move only in a campaign, so elsewhere these fields are left out. */
type Props<Value> = Omit<ValueProps<Value>, 'label'> & Pick<DialogProps, 'roster'>;

export const NO_PRICE: { price: TypedNumber } = { price: null };

/** An empty price is left out, so that the usual one is paid. */
export function priced<Values extends typeof NO_PRICE>(values: Values) {
  return { ...values, price: values.price ?? undefined };
}

export function PriceField({ roster, ...field }: Props<TypedNumber>) {
  if (roster.state !== 'campaign') return null;
  const hint = 'Only if it differs from the usual price. It does not change the rating.';
  return <NumberField {...field} label="Price paid" hint={hint} />;
}

export function RefundField({ roster, ...field }: Props<boolean>) {
  if (roster.state !== 'campaign') return null;
  return <CheckboxField {...field} label="Refund what was paid" />;
}
