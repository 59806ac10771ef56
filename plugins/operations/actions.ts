import type { Work } from '../../server/index.js';
import type { OperationRequest } from './built-in.js';
import type { OperationCatalogue } from './catalogue.js';
import { newRosters } from './roster/new-rosters.js';
import type { OperationRunner } from './runner.js';
import { undoing } from './undo/undo.js';

type Dependencies = Parameters<typeof undoing>[1];
type Requests = OperationRequest | readonly OperationRequest[];

/** What the routes and other plugins call. */
export function operationActions(
  runner: OperationRunner,
  catalogue: OperationCatalogue,
  dependencies: Dependencies,
) {
  return {
    ...newRosters(runner, dependencies),
    undo: undoing(runner, dependencies),
    /** Applies one operation, or a batch that is all or nothing, to the roster with this key. */
    run: (work: Work, key: string, requests: Requests) =>
      runner.run(work, { key }, catalogue.stepsOf(requests)),
    /** What `run` would do. It writes nothing. */
    preview: (work: Work, key: string, requests: Requests) =>
      runner.preview(work, key, catalogue.stepsOf(requests)),
  };
}

export type OperationActions = ReturnType<typeof operationActions>;
