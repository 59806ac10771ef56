import type { FighterToCheck, RosterToCheck } from '../../cli/entries/musterbook.js';

/** A captive still belongs to its roster, so that its return can never break a limit. */
const GONE = ['dead', 'sold'];

/** The fighters that count. One that came with equipment counts while its owner does. */
export function membersOf({ fighters }: RosterToCheck) {
  const ownerOf = ({ broughtBy }: FighterToCheck) =>
    fighters.find(({ assignments }) => assignments.some(({ key }) => key === broughtBy));

  function counts(fighter: FighterToCheck): boolean {
    if (fighter.isStash || fighter.archived || GONE.includes(fighter.state)) return false;
    const owner = fighter.broughtBy === null ? undefined : ownerOf(fighter);
    return !owner || counts(owner);
  }

  return fighters.filter(counts);
}
