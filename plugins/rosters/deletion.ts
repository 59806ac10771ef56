import type { Work } from '../../server/index.js';

export interface DeletedRoster {
  readonly id: number;
  readonly key: string;
  readonly name: string;
  readonly owner: string | null;
}

/** Rosters that are locked, and about to be deleted. Whoever keeps anything of them now drops it. */
export interface RosterDeletion {
  readonly work: Work;
  readonly rosters: readonly DeletedRoster[];
  /** The player, if all of their rosters are being deleted. There may then be none. */
  readonly owner: string | null;
}

/** How the JSON of an answer or a report starts each of these rosters, wherever it lists one. */
export const listedInJson = (rosters: readonly DeletedRoster[]) =>
  rosters.map(({ key }) => `"key":${JSON.stringify(key)},"name":`);
