import type { ActionAnswer } from '../../../admin/views.js';
import { counted } from '../../../server/text.js';
import type { SaveResult } from '../actions.js';

function consequence({ draft, repricing }: SaveResult): string {
  if (draft) return 'It is in your draft, and reaches rosters once that is published.';
  if (repricing === 0) return 'No roster is affected.';
  return `${counted(repricing, 'roster is', 'rosters are')} being repriced.`;
}

/** Says what a save did: where it went, how many rosters it reprices, and any warnings. */
export function outcomeOf(what: string, result: SaveResult): ActionAnswer {
  const { created, updated, deleted, warnings } = result;
  const message =
    created + updated + deleted > 0 ? `${what}. ${consequence(result)}` : 'Nothing was changed.';
  return { notice: { message, type: 'success' }, warnings };
}
