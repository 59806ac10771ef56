import { isOutOfPlay } from '../pricing/index.js';
import type { FighterNode, RosterTree } from '../rosters/index.js';

type Fighters = Pick<RosterTree, 'fighters'>;

/** The fighter that holds the equipment that brought this one. */
export function parentOf({ fighters }: Fighters, { broughtBy }: FighterNode) {
  if (broughtBy === null) return undefined;
  return fighters.find(({ assignments }) => assignments.some(({ key }) => key === broughtBy));
}

/** The fighter itself if it is out of play, or else the nearest such fighter that it hangs from. */
export function outOfPlayAbove(roster: Fighters, fighter: FighterNode): FighterNode | undefined {
  if (isOutOfPlay(fighter)) return fighter;
  const parent = parentOf(roster, fighter);
  return parent && outOfPlayAbove(roster, parent);
}
