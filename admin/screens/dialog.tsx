import { useId, useLayoutEffect, useRef, type ReactNode } from 'react';
import { createPortal } from 'react-dom';
import { X } from 'react-feather';
import { Button } from './button.js';
import { Form } from './form.js';
import type { Submission } from './use-submit.js';

interface DialogProps {
  title: string;
  onClose: () => void;
  wide?: boolean;
  children?: ReactNode;
}

const FIELD = ':is(input, select, textarea):enabled:not([type=hidden], [readonly])';

/** Its first field may still be loading, so it follows what arrives until the user acts. */
function focusFirstField(dialog: HTMLDialogElement): () => void {
  const arrivals = new MutationObserver(focus);
  const stop = () => arrivals.disconnect();
  let first: HTMLElement | null = null;
  function focus() {
    if (first?.isConnected && first !== document.activeElement) return stop();
    first = dialog.querySelector<HTMLElement>(FIELD);
    first?.focus();
  }
  arrivals.observe(dialog, { childList: true, subtree: true });
  for (const act of ['pointerdown', 'keydown', 'input'])
    dialog.addEventListener(act, stop, { once: true });
  focus();
  return stop;
}

/** Open for as long as it is rendered. The browser holds the focus in it, and Escape closes it. */
export function Dialog({ title, onClose, wide, children }: DialogProps) {
  const dialog = useRef<HTMLDialogElement>(null);
  const titleId = useId();
  useLayoutEffect(() => {
    const element = dialog.current;
    if (!element) return;
    element.showModal();
    const stopWaiting = focusFirstField(element);
    return () => {
      stopWaiting();
      element.close();
    };
  }, []);

  return createPortal(
    <dialog
      ref={dialog}
      className={wide ? 'dialog wide' : 'dialog'}
      aria-labelledby={titleId}
      onCancel={(event) => {
        if (event.target === dialog.current) onClose();
      }}
    >
      <h2 id={titleId}>{title}</h2>
      <div className="stack">{children}</div>
      <div className="dialog-close">
        <Button variant="quiet" icon={X} aria-label="Close" onClick={onClose} />
      </div>
    </dialog>,
    document.body,
  );
}

interface FormDialogProps extends DialogProps {
  submission: Submission;
  submitLabel: string;
  danger?: boolean;
  /** It cannot be submitted yet. */
  disabled?: boolean;
  onSubmit: () => void;
}

/** A short form, or with only a sentence in it, a confirmation. */
export function FormDialog(props: FormDialogProps) {
  const { submission, submitLabel, danger, disabled, onSubmit, children, ...dialog } = props;
  return (
    <Dialog {...dialog}>
      <Form submission={submission} onSubmit={onSubmit}>
        {children}
        <div className="row end">
          <Button onClick={dialog.onClose}>Cancel</Button>
          <Button
            type="submit"
            variant={danger ? 'danger' : 'primary'}
            busy={submission.busy}
            disabled={disabled}
          >
            {submitLabel}
          </Button>
        </div>
      </Form>
    </Dialog>
  );
}
