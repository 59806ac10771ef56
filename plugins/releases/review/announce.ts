import { Hook, type Work } from '../../../server/index.js';
import type { Release, ReviewMachine } from './machine.js';

/** A release that has just changed its status. If that is `published`, its changes are live. */
export interface ReleaseTransition {
  readonly work: Work;
  readonly release: Readonly<Pick<Release, 'id' | 'name'>>;
  readonly from: Release['status'];
  readonly to: Release['status'];
}

/** The hook by which plugins hear of a release's transitions, and what feeds it. */
export function releaseTransitions(machine: ReviewMachine) {
  const afterTransition = new Hook<ReleaseTransition>();
  const subscription = machine.afterTransition.on(({ work, instance: { id, name }, from, to }) =>
    afterTransition.run({ work, release: { id, name }, from, to }),
  );
  return { afterTransition, subscription };
}
