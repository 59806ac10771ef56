import { useEffect, useRef, useState } from 'react';
import { Button, Loaded } from '../../../../admin/screens/index.js';
import { RowForm, useSection, type RowFormProps } from '../../../content/screens/index.js';

type Props = Pick<RowFormProps, 'resource' | 'record' | 'given' | 'inline'> & {
  onClose: () => void;
};

export function InlineForm({ onClose, ...form }: Props) {
  const cancel = (
    <Button variant="quiet" onClick={onClose}>
      Cancel
    </Button>
  );
  return (
    <Loaded load={useSection(form.resource.id)}>
      {(view) => <RowForm {...form} view={view} onSaved={onClose} cancel={cancel} />}
    </Loaded>
  );
}

/**
 * Which of a card's forms are open. Opening one closes no other, so nothing typed is lost, and
 * closing one gives the focus back to the button that it replaced.
 */
export function useInlineForms() {
  const [open, setOpen] = useState<readonly string[]>([]);
  const scope = useRef<HTMLDivElement>(null);
  const closed = useRef<string>();
  useEffect(() => {
    const buttons = [...(scope.current?.querySelectorAll<HTMLElement>('[data-opens]') ?? [])];
    buttons.find(({ dataset }) => dataset.opens === closed.current)?.focus();
    closed.current = undefined;
  }, [open]);

  return {
    scope,
    anyOpen: open.length > 0,
    isOpen: (name: string) => open.includes(name),
    opener: (name: string) => ({ 'data-opens': name, onClick: () => setOpen([...open, name]) }),
    closer: (name: string) => () => {
      closed.current = name;
      setOpen((names) => names.filter((other) => other !== name));
    },
  };
}
