import { useNotifyAnswer } from '../../../admin/screens/index.js';
import type { SaveResult } from '../actions.js';
import { outcomeOf } from '../forms/outcome.js';

/** For a save that is not an action, and so brings no notice of its own. */
export function useNotifySaved(): (what: string, result: SaveResult) => void {
  const notify = useNotifyAnswer();
  return (what, result) => notify(outcomeOf(what, result));
}
