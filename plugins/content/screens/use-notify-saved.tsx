import { counted, Messages, useNotify } from '../../../admin/screens/index.js';
import type { SaveResult } from '../actions.js';

function consequence({ draft, repricing }: SaveResult): string {
  if (draft)
    return `It is in the draft “${draft.name}”, and reaches rosters once that is published.`;
  if (repricing === 0) return 'No roster is affected.';
  return `${counted(repricing, 'roster is', 'rosters are')} being repriced.`;
}

/** Says what a save did: where it went, how many rosters it reprices, and any warnings. */
export function useNotifySaved(): (what: string, result: SaveResult) => void {
  const notify = useNotify();
  return (what, result) => {
    const { created, updated, deleted, warnings } = result;
    const text =
      created + updated + deleted > 0 ? `${what}. ${consequence(result)}` : 'Nothing was changed.';
    if (warnings.length === 0) return notify(text);
    notify(
      <>
        <p>{text}</p>
        <strong>
          <Messages of={warnings} />
        </strong>
      </>,
      'warning',
    );
  };
}
