import type { ComponentProps } from 'react';
import { Printer } from 'react-feather';
import { Button, CopyButton } from '../../../admin/screens/index.js';

export type SharedText = ComponentProps<typeof CopyButton>['text'];

/** The ways to pass on what the page shows. */
export function Sharing({ text }: { text: SharedText }) {
  return (
    <div className="row roster-sharing no-print">
      <CopyButton small text={location.href}>
        Copy link
      </CopyButton>
      <CopyButton small text={text}>
        Copy as text
      </CopyButton>
      <Button small icon={Printer} onClick={() => print()}>
        Print
      </Button>
    </div>
  );
}
