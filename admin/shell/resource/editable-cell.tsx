import { useEffect, useRef, useState, type KeyboardEvent, type ReactNode } from 'react';
import { Edit2 } from 'react-feather';
import { isDrawnByAdminJs } from '../../screens/adminjs/adminjs-property.js';
import { PluginScreen, type CellEditorProps } from '../../screens/index.js';

/** The pencil that an arrow key leads to from another. */
function pencilBeside(pencil: HTMLElement, key: string): HTMLElement | undefined {
  const step = { ArrowUp: -1, ArrowLeft: -1, ArrowDown: 1, ArrowRight: 1 }[key];
  if (!step) return undefined;
  const isVertical = key === 'ArrowUp' || key === 'ArrowDown';
  const line = pencil.closest(isVertical ? 'tbody' : 'tr');
  const pencils = [...(line?.querySelectorAll<HTMLElement>('[data-edits]') ?? [])].filter(
    ({ dataset }) => !isVertical || dataset.edits === pencil.dataset.edits,
  );
  return pencils[pencils.indexOf(pencil) + step];
}

/** A value in a list, which turns into its property's `cellEditor` for those who may edit it. */
export function EditableCell({
  children,
  ...props
}: Omit<CellEditorProps, 'onClose'> & { children: ReactNode }) {
  const { record, property } = props;
  const [state, setState] = useState<'untouched' | 'open' | 'closed'>('untouched');
  const pencil = useRef<HTMLButtonElement>(null);
  useEffect(() => {
    // A slow save must not take the focus from the cell that the user has gone on to.
    if (state === 'closed' && document.activeElement === document.body) pencil.current?.focus();
  }, [state]);

  const isEditable = record.actions.includes('edit') && property.in.includes('edit');
  if (!property.cellEditor || !isEditable || isDrawnByAdminJs(property, 'edit')) return children;
  if (state === 'open') {
    const onClose = () => setState('closed');
    return <PluginScreen screen={property.cellEditor} props={{ ...props, onClose }} />;
  }

  function onKeyDown(event: KeyboardEvent<HTMLElement>) {
    if (event.key === 'F2') return setState('open');
    const next = pencilBeside(event.currentTarget, event.key);
    if (next) event.preventDefault();
    next?.focus();
  }

  return (
    <div className="editable-cell">
      <div>{children}</div>
      <button
        ref={pencil}
        type="button"
        className="no-print"
        data-edits={property.name}
        aria-label={`Change the ${property.label.toLowerCase()} of ${record.title}`}
        onClick={() => setState('open')}
        onKeyDown={onKeyDown}
      >
        <Edit2 size={13} aria-hidden />
      </button>
    </div>
  );
}
