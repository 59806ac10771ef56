import { useState, type ReactNode } from 'react';
import { Check, Copy } from 'react-feather';
import { Button } from './button.js';

export function CopyButton({
  text,
  small,
  children,
}: {
  text: string;
  small?: boolean;
  children: ReactNode;
}) {
  const [copied, setCopied] = useState(false);

  async function copy() {
    try {
      await navigator.clipboard.writeText(text);
      setCopied(true);
    } catch {
      // Pages served without TLS have no clipboard.
      prompt('Copy this:', text);
    }
  }

  return (
    <Button
      small={small}
      icon={copied ? Check : Copy}
      onClick={() => void copy()}
      onBlur={() => setCopied(false)}
    >
      <span aria-live="polite">{copied ? 'Copied' : children}</span>
    </Button>
  );
}
