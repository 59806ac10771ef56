import { groupBy } from '../../../server/collections.js';
import { BASE_PART, isOutOfPlay, partName, ROSTER_LINE, total } from '../../pricing/index.js';
import type { Currency, Line, PricedRoster } from '../../pricing/index.js';
import { newFighter } from '../../rosters/index.js';
import type {
  Accounts,
  AssignmentNode,
  ByPart,
  FighterNode,
  RosterTree,
} from '../../rosters/index.js';

/** The smallest thing that is paid for: a fighter, an item, a profile, an accessory, a rung
 * or a holding. */
export interface Part {
  /** These two are the same on both sides of a change. The owner is its fighter or its item. */
  readonly id: string;
  readonly ownerId: string;
  /** What its owner's accounts know it by. */
  readonly name: string;
  /** For the roster's own holdings, a stand-in that always counts. */
  readonly holder: FighterNode;
  /** Whose accounts it is in. */
  readonly owner: Accounts;
  /** Null for the fighter itself, which includes its advancements, and for a holding. */
  readonly assignment: AssignmentNode | null;
  /** Null if only an account is left of it, such as a rung that the rulebook took off its ladder. */
  readonly line: Line | null;
  /** The line of its fighter or its item. */
  readonly whole: Line;
  /** What it costs when it is bought by itself. */
  readonly price: number;
  /** What it adds to its holder. A fixed total counts as the base's, and leaves none for the rest. */
  readonly worth: number;
  paid: number;
  unsettled: number;
}

/** Release 1.0.0 noted one payment for all of an item's upgrades. */
const ALL_UPGRADES = 'upgrades';

const NOTHING_HELD: Line = {
  ...ROSTER_LINE,
  tier: 'sum',
  amount: 0,
  source: null,
  beat: [],
  lines: [],
};

export const sum = <Item>(items: readonly Item[], amountOf: (item: Item) => number) =>
  items.reduce((sofar, item) => sofar + amountOf(item), 0);

export const isUpgrade = ({ name }: Part) => name.startsWith(partName('upgrade', ''));

/** Whether its price is part of the rating or of the stash. */
export const counts = (fighter: FighterNode) => !fighter.archived && !isOutOfPlay(fighter);

function nameOf({ kind, key }: Line): string {
  if (kind === 'weaponProfile' || kind === 'accessory' || kind === 'holding')
    return partName(kind, key);
  return kind === 'upgrade' || kind === 'rung' ? partName('upgrade', key) : BASE_PART;
}

type Place = Pick<Part, 'holder' | 'owner' | 'assignment' | 'whole'>;

function partAt(place: Place, name: string, line: Line | null, price: number, worth = price): Part {
  const { holder, owner, assignment, whole } = place;
  const { paid, unsettled } = owner;
  const { key } = assignment ?? holder;
  const ownerId = `${assignment ? 'item' : 'fighter'} ${key}`;
  const id = `${ownerId} ${name}`;
  // An imported account can have any name, even "constructor".
  const amountIn = (account: ByPart) => (Object.hasOwn(account, name) && account[name]) || 0;
  const accounts = { paid: amountIn(paid), unsettled: amountIn(unsettled) };
  return { id, ownerId, name, holder, owner, assignment, whole, line, price, worth, ...accounts };
}

/** Adds a part for each of the owner's accounts that none of these has. */
function withLeftovers(place: Place, parts: Part[]): Part[] {
  const { paid, unsettled } = place.owner;
  for (const name of new Set([...Object.keys(paid), ...Object.keys(unsettled)])) {
    if (parts.some((part) => part.name === name)) continue;
    const upgrades = name === ALL_UPGRADES ? parts.filter(isUpgrade) : [];
    if (upgrades.length > 0) allot(upgrades, paid[name] ?? 0, ({ price }) => price);
    else parts.push(partAt(place, name, null, 0));
  }
  return parts;
}

function partsOfItem(place: Place): Part[] {
  const { whole } = place;
  const isFixed = whole.tier === 'totalOverride';
  // Several upgrades on one ladder each include the lower rungs.
  const lines = whole.lines.flatMap((line) => (line.tier === 'ladder' ? line.lines : [line]));
  const parts = [...groupBy(lines, nameOf)].map(([name, same]) => {
    const price = isFixed && name === BASE_PART ? whole.amount : total(same);
    const worth = isFixed && name !== BASE_PART ? 0 : price;
    return partAt(place, name, same[0] as Line, price, worth);
  });
  return withLeftovers(place, parts);
}

const isBoughtHolding = ({ kind, tier }: Line) => kind === 'holding' && tier !== 'granted';

/** How much of a part's worth was earned or suffered, and so is never settled. Only a fighter has any. */
export function earnedIn({ line }: Part): number {
  return line?.kind === 'fighter' ? total(line.lines.filter(({ tier }) => tier === 'granted')) : 0;
}

function holdingsAt(place: Place): Part[] {
  const bought = place.whole.lines.filter(isBoughtHolding);
  return bought.map((line) => partAt(place, nameOf(line), line, line.amount));
}

function partsOfFighter(holder: FighterNode, whole: Line): Part[] {
  const itself = { holder, owner: holder, assignment: null, whole };
  const items = whole.lines.filter(({ kind }) => kind === 'assignment');
  const own = total(whole.lines) - total(items) - total(whole.lines.filter(isBoughtHolding));
  return [
    ...withLeftovers(itself, [partAt(itself, BASE_PART, whole, own), ...holdingsAt(itself)]),
    ...holder.assignments.flatMap((assignment, position) =>
      partsOfItem({ holder, owner: assignment, assignment, whole: items[position] as Line }),
    ),
  ];
}

function partsOfRosterItself(roster: RosterTree, priced: PricedRoster): Part[] {
  const whole = priced.fighters[roster.fighters.length] ?? NOTHING_HELD;
  const holder = newFighter({ key: whole.key, name: roster.name, fighterType: null });
  const itself = { holder, owner: roster, assignment: null, whole };
  return withLeftovers(itself, holdingsAt(itself));
}

/** Every part of a priced roster, whether or not it counts at present, but for some fighters'. */
export function partsOf(
  roster: RosterTree,
  priced: PricedRoster,
  except?: ReadonlySet<string>,
): Part[] {
  return [
    ...roster.fighters.flatMap((each, index) =>
      except?.has(each.key) ? [] : partsOfFighter(each, priced.fighters[index] as Line),
    ),
    ...partsOfRosterItself(roster, priced),
  ];
}

/**
 * Notes a payment against some parts so that they add up to it exactly. A negative price gives its
 * credits whole. The cheapest are paid in full first, so a discount comes off the dearest.
 */
export function allot(parts: readonly Part[], payment: number, priceOf: (part: Part) => number) {
  let left = payment;
  for (const part of parts.toSorted((first, second) => priceOf(first) - priceOf(second))) {
    const amount = Math.min(priceOf(part), Math.max(left, 0));
    part.paid += amount;
    left -= amount;
  }
  const surcharged = parts.find((part) => priceOf(part) >= 0) ?? parts[0];
  if (surcharged) surcharged.paid += left;
}

/** Writes the accounts of the owners of the `changed` parts, from `all` the parts that they have. */
export function storeAccounts(
  roster: RosterTree,
  all: readonly Part[],
  changed: readonly Part[],
): void {
  const byOwner = groupBy(all, ({ ownerId }) => ownerId);
  for (const [ownerId, [first]] of groupBy(changed, (part) => part.ownerId)) {
    const parts = byOwner.get(ownerId) ?? [];
    // Only the roster itself can outlast all of its parts.
    const owner = parts[0]?.owner ?? (first?.holder.key === ROSTER_LINE.key ? roster : undefined);
    if (!owner) continue;
    const byPart = (account: 'paid' | 'unsettled'): ByPart =>
      Object.fromEntries(
        parts.flatMap((part) => (part[account] ? [[part.name, part[account]]] : [])),
      );
    owner.paid = byPart('paid');
    owner.unsettled = byPart('unsettled');
  }
}

/** Gathers what the ledger should add to an entry's summary. */
export interface Remarks {
  readonly notes: string[];
  readonly currency: Currency;
}
