import type { ClipboardEvent } from 'react';
import { fold, ManyPicker, type Choice, type ValueProps } from '../../../../admin/screens/index.js';
import { traitsIn } from '../../forms/pasted-stats.js';

/** A list of texts. What is pasted is added at once, one for each comma, spelt as others have it. */
export function TraitsEditor(props: ValueProps<string[]> & { choices: Choice[] }) {
  const { value, choices, onChange } = props;
  const known = (text: string) =>
    choices.find((choice) => fold(choice.value) === fold(text))?.value;

  function paste(event: ClipboardEvent) {
    if ((event.target as HTMLInputElement).value) return;
    event.preventDefault();
    const text = event.clipboardData.getData('text').trim();
    const pasted = known(text) ? [text] : traitsIn(text);
    onChange([...new Set([...value, ...pasted.map((trait) => known(trait) ?? trait)])]);
  }

  return (
    <div onPaste={paste}>
      <ManyPicker {...props} creatable placeholder="Type or paste to add…" />
    </div>
  );
}
