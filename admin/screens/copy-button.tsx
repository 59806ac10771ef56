import { useState, type ReactNode } from 'react';
import { Check, Copy } from 'react-feather';
import { asApiError } from './api.js';
import { Button } from './button.js';
import { useNotify } from './toast.js';

export function CopyButton({
  text,
  small,
  children,
}: {
  /** A function is for text that has to be loaded first. */
  text: string | (() => Promise<string>);
  small?: boolean;
  children: ReactNode;
}) {
  const [copied, setCopied] = useState(false);
  const notify = useNotify();

  async function copy() {
    const whole = typeof text === 'string' ? text : await text();
    try {
      await navigator.clipboard.writeText(whole);
      setCopied(true);
    } catch {
      // Pages served without TLS have no clipboard.
      prompt('Copy this:', whole);
    }
  }

  return (
    <Button
      small={small}
      icon={copied ? Check : Copy}
      onClick={() => void copy().catch((error) => notify(asApiError(error).message, 'danger'))}
      onBlur={() => setCopied(false)}
    >
      <span aria-live="polite">{copied ? 'Copied' : children}</span>
    </Button>
  );
}
