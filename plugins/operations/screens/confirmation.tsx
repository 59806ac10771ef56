import { useState, type ReactNode } from 'react';
import type { DialogProps } from './commands.js';
import { OperationDialog, type Draft } from './operation-dialog.js';
import { RefundField } from './payment-fields.js';

interface Props extends DialogProps {
  verb: string;
  name: string;
  operation: Draft;
  danger?: boolean;
  refundable?: boolean;
  /** What follows from it. */
  children?: ReactNode;
}

/** An operation that asks for nothing, but perhaps whether to refund. */
export function Confirmation({ verb, name, operation, refundable, children, ...dialog }: Props) {
  const [refund, setRefund] = useState(false);
  return (
    <OperationDialog
      {...dialog}
      title={`${verb} ${name}`}
      submitLabel={verb}
      operation={{ ...operation, ...(refund && { refund }) }}
    >
      {children && <p>{children}</p>}
      {refundable && <RefundField roster={dialog.roster} value={refund} onChange={setRefund} />}
    </OperationDialog>
  );
}
