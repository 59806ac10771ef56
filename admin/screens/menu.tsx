import { useEffect, useRef, useState, type KeyboardEvent, type ReactNode } from 'react';
import { ChevronDown, MoreHorizontal } from 'react-feather';
import './menu.css';

export interface MenuItem {
  label: string;
  danger?: boolean;
  onSelect: () => void;
}

interface MenuProps {
  /** Names the button for screen readers. Without `children` it shows three dots. */
  label: string;
  items: readonly MenuItem[];
  children?: ReactNode;
}

/** A button that opens a list of commands. With none, there is no button. */
export function Menu({ label, items, children }: MenuProps) {
  const [isOpen, setOpen] = useState(false);
  const button = useRef<HTMLButtonElement>(null);
  const list = useRef<HTMLDivElement>(null);
  const entries = () => [...(list.current?.querySelectorAll('button') ?? [])];

  useEffect(() => {
    list.current?.scrollIntoView({ block: 'nearest' });
    entries()[0]?.focus();
  }, [isOpen]);

  // A dialog that a command opens gives the focus back to where it was, so put it on the button.
  function close() {
    setOpen(false);
    button.current?.focus();
  }

  function steer(event: KeyboardEvent) {
    if (event.key === 'Escape') close();
    const at = entries().findIndex((entry) => entry === event.target);
    const next = { ArrowDown: at + 1, ArrowUp: at - 1, Home: 0, End: -1 }[event.key];
    if (next === undefined) return;
    event.preventDefault();
    entries()
      .at(next % items.length)
      ?.focus();
  }

  if (items.length === 0) return null;
  return (
    <div
      className="menu"
      onBlur={({ currentTarget, relatedTarget }) => {
        if (!currentTarget.contains(relatedTarget)) setOpen(false);
      }}
      // Safari gives a clicked button no focus, so the menu would close before the click arrived.
      onMouseDown={(event) => isOpen && event.preventDefault()}
    >
      <button
        ref={button}
        type="button"
        className={children ? 'button' : 'button quiet small square'}
        aria-label={label}
        aria-haspopup="menu"
        aria-expanded={isOpen}
        onClick={() => (isOpen ? close() : setOpen(true))}
      >
        {children}
        {children ? (
          <ChevronDown size={15} aria-hidden />
        ) : (
          <MoreHorizontal size={15} aria-hidden />
        )}
      </button>
      {isOpen && (
        <div ref={list} role="menu" aria-label={label} onKeyDown={steer}>
          {items.map((item) => (
            <button
              key={item.label}
              type="button"
              role="menuitem"
              tabIndex={-1}
              className={item.danger ? 'danger' : undefined}
              onClick={() => {
                close();
                item.onSelect();
              }}
            >
              {item.label}
            </button>
          ))}
        </div>
      )}
    </div>
  );
}
