import { col, fn, where } from 'sequelize';
import type { Actor } from '../../../server/index.js';
import type { RowId } from '../../content/index.js';
import type { Release } from '../review/machine.js';
import type { ReleaseServices } from '../services.js';
import { HANDED_IN, hasStatusIn, standingOf } from '../statuses.js';
import { currentDraftOf, type CurrentDraft } from './current-draft.js';
import type { Layer, ReleaseWithStatus } from './proposals.js';

/** The unpublished releases that an editor sees, around their current draft. Lowest come first. */
export interface ReleasesInView {
  below: ReleaseWithStatus[];
  current: Release | null;
  /** Those that build on the current draft. */
  above: ReleaseWithStatus[];
  all: ReleaseWithStatus[];
}

/** A program cannot be asked where a save belongs, so it sees its current draft alone. */
export const isPerson = ({ id }: Actor) => id.startsWith('user:');

export const openReleasesBy = ({ Release }: ReleaseServices, { id }: Actor) =>
  Release.scope('open').findAll({
    where: [where(fn('jsonb_exists', col('authors'), id), true)],
    order: ['id'],
  });

/** A person sees what they have handed in too, unless they save to live or view one release. */
export async function releasesInView(
  services: ReleaseServices,
  actor: Actor,
  draft?: CurrentDraft,
): Promise<ReleasesInView> {
  const { live, release: current } = draft ?? (await currentDraftOf(services, actor));
  const seesOwn = !live && isPerson(actor) && actor.viewing === undefined;
  const own = seesOwn ? await openReleasesBy(services, actor) : [];
  const handedIn = own.filter((one) => hasStatusIn(HANDED_IN, one));
  const ordered = await services.proposals.withBases(current ? [...handedIn, current] : handedIn);

  const fromCurrent = new Set(current ? [current.id] : []);
  for (const { id, buildsOn } of ordered) {
    if (buildsOn.some((base) => fromCurrent.has(base))) fromCurrent.add(id);
  }
  const below = ordered.filter(({ id }) => !fromCurrent.has(id));
  const above = ordered.filter(({ id }) => fromCurrent.has(id) && id !== current?.id);
  return { below, current, above, all: [...below, ...(current ? [current] : []), ...above] };
}

/** The topmost of these layers that changes a row, which is the one that the row is shown from. */
export const layerOf = (layers: readonly Layer[], row: RowId) =>
  layers.findLast(({ proposal }) => proposal.changeTo(row));

/** Says why a row is not live yet, such as "Awaiting review". Nothing for a row that is. */
export type Standings = (row: RowId) => string | undefined;

/** Undefined if all that the actor sees is live. */
export async function standingsFor(
  services: ReleaseServices,
  actor: Actor,
): Promise<Standings | undefined> {
  const layers = await services.proposals.stack((await releasesInView(services, actor)).all);
  if (layers.length === 0) return undefined;
  return (row) => {
    const layer = layerOf(layers, row);
    return layer && standingOf(layer.release);
  };
}
