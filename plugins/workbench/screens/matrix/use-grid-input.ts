import { useEffect, useRef, useState, type KeyboardEvent, type RefObject } from 'react';
import { useNotify } from '../../../../admin/screens/index.js';
import {
  clamp,
  destination,
  only,
  tabbedTo,
  type GridPosition,
  type Selection,
} from './selection.js';
import type { MatrixSheet } from './sheet.js';
import type { Edits } from './use-edits.js';

export interface GridControl {
  grid: RefObject<HTMLDivElement>;
  sheet: MatrixSheet;
  edits: Edits;
  readOnly: boolean;
  selection: Selection;
  select: (selection: Selection) => void;
}

/** An open cell editor. One opened by typing is left with any arrow, as in a spreadsheet. */
export interface Typing {
  place: GridPosition;
  text: string;
  amending: boolean;
}

/** Browsers differ in where they send clipboard events when the focus is on no text field. */
function useClipboard({ grid, sheet, selection, select, readOnly }: GridControl) {
  const notify = useNotify();
  useEffect(() => {
    const listening = new AbortController();
    const on = (type: 'copy' | 'cut' | 'paste', act: (clipboard: DataTransfer) => void) =>
      document.addEventListener(
        type,
        (event) => {
          if (document.activeElement !== grid.current || !event.clipboardData) return;
          event.preventDefault();
          act(event.clipboardData);
        },
        { signal: listening.signal },
      );
    const copy = (clipboard: DataTransfer) =>
      clipboard.setData('text/plain', sheet.copy(selection));
    on('copy', copy);
    if (readOnly) return () => listening.abort();
    on('cut', (clipboard) => {
      copy(clipboard);
      sheet.set(selection, '');
    });
    on('paste', (clipboard) => {
      const text = clipboard.getData('text/plain');
      const pasted = text === '' ? selection : sheet.paste(selection, text);
      if (typeof pasted === 'string') return notify(pasted, 'warning');
      notify(null);
      select(pasted);
    });
    return () => listening.abort();
  });
}

/** The keyboard and clipboard of a grid. */
export function useGridInput(control: GridControl) {
  const { grid, sheet, edits, selection, select, readOnly } = control;
  const { active, reach } = selection;
  const [typing, setTyping] = useState<Typing>();
  const abandoned = useRef(false);
  /** After Escape, Tab leaves the grid instead of visiting its thousands of cells. */
  const released = useRef(false);
  useClipboard(control);

  const goTo = (place: GridPosition) => select(only(clamp(place, sheet.size)));
  function amend() {
    if (!readOnly) setTyping({ place: active, text: sheet.textAt(active), amending: true });
  }

  /** Losing the focus is the one way in which an editor closes. */
  function onEditorBlur(text: string) {
    if (typing && !abandoned.current) sheet.set(only(typing.place), text);
    abandoned.current = false;
    setTyping(undefined);
  }

  function closeEditor({ abandon }: { abandon: boolean }) {
    abandoned.current = abandon;
    grid.current?.focus({ preventScroll: true });
  }

  function editorKey(event: KeyboardEvent, { amending }: Typing): boolean {
    const { key, shiftKey, target } = event;
    if (key === 'Enter' && (event.ctrlKey || event.metaKey)) {
      sheet.fillRows(selection, (target as HTMLInputElement).value);
      closeEditor({ abandon: true });
      return true;
    }
    const movesCaret = amending && ['ArrowLeft', 'ArrowRight'].includes(key);
    const arrow = key === 'Enter' ? (shiftKey ? 'ArrowUp' : 'ArrowDown') : key;
    const isArrow = arrow.startsWith('Arrow') && !movesCaret;
    if (!isArrow && key !== 'Tab' && key !== 'Escape') return false;
    closeEditor({ abandon: key === 'Escape' });
    const next =
      key === 'Tab' ? tabbedTo(active, shiftKey, sheet.size) : destination(arrow, false, active);
    goTo(next ?? active);
    return true;
  }

  function shortcut({ key, shiftKey }: KeyboardEvent): boolean {
    const everything = { row: sheet.size.rows - 1, column: sheet.size.columns - 1 };
    switch (key.toLowerCase()) {
      case 'z':
        (shiftKey ? edits.redo : edits.undo)?.();
        return true;
      case 'y':
        edits.redo?.();
        return true;
      case 'a':
        select({ active: { row: 0, column: 0 }, reach: everything });
        return true;
      case 'enter':
        if (!readOnly) sheet.fillRows(selection);
        return true;
      default:
        return false;
    }
  }

  function gridKey(event: KeyboardEvent): boolean {
    const { key, shiftKey } = event;
    const command = event.ctrlKey || event.metaKey;
    const wasReleased = released.current;
    if (key !== 'Shift') released.current = key === 'Escape';
    if (event.altKey) return false;

    const place = destination(key, command, shiftKey ? reach : active);
    if (place && shiftKey) select({ active, reach: clamp(place, sheet.size) });
    else if (place) goTo(place);
    else if (command) return shortcut(event);
    else if (readOnly) return false;
    else if (key === 'Tab') {
      const next = wasReleased ? undefined : tabbedTo(active, shiftKey, sheet.size);
      if (!next) return false;
      goTo(next);
    } else if (key === 'Enter' || key === 'F2') amend();
    else if (key === 'Delete' || key === 'Backspace') sheet.set(selection, '');
    else if (key === '=') sheet.set(selection, key);
    else if (/^\S$/u.test(key)) setTyping({ place: active, text: key, amending: false });
    else return key === ' ';
    return true;
  }

  function onKeyDown(event: KeyboardEvent) {
    if (typing ? editorKey(event, typing) : gridKey(event)) event.preventDefault();
  }

  return { typing, amend, onEditorBlur, onKeyDown };
}
