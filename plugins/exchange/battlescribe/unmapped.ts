import type { Account } from '../account/account.js';

/** What the rulebook cannot hold as the files have it, and what was done instead. Prices come first. */
const REASONS = {
  tiedPrices: [
    'Things that one fighter type is offered at several prices',
    'One price was taken, and a question offers the others.',
  ],
  twoPrices: [
    'Things that one fighter type is offered at the usual price and at a list’s',
    'The list’s price was taken.',
  ],
  unusablePrice: [
    'Prices that are fractions, or otherwise cannot be stored',
    'Nothing is rounded, so these were left out.',
  ],
  conditionalPrice: [
    'Prices that change with other choices',
    'Each was imported as it is while nothing else is chosen.',
  ],
  groupPrice: [
    'Prices that change with the size of a unit',
    'Each was imported as it is for the fewest models.',
  ],
  includedPrice: ['Priced entries that come with another', 'They are counted in that one’s price.'],
  exchange: ['Options that replace a priced default', 'Each costs the difference.'],
  noRefund: ['Priced defaults that can be given up', 'Giving one up does not take its price off.'],
  pricedGroup: ['Prices on groups', 'Only entries are bought, so these were left out.'],
  missingFile: ['Links to catalogues that are missing', 'Import those files with the others.'],
  missingTarget: ['Links to entries, profiles or rules that are missing', 'They were left out.'],
  otherFile: ['Files that are copies, or of another game', 'They were left out.'],
  emptyHouse: ['Catalogues with nothing to hire', 'They did not become houses.'],
  cycle: ['Links that lead back to an entry above them', 'They were not followed.'],
  notHireable: ['Entries of a force that are not fighters', 'They were left out.'],
  unreached: ['Priced entries that no fighter type is offered', 'They were left out.'],
  hidden: ['Hidden entries', 'They were left out.'],
  revealed: [
    'Gear that another choice has to reveal',
    'It is in the catalogue at its usual price, and not on these fighter types’ lists.',
  ],
  revealedFighter: ['Fighter types that another choice has to reveal', 'They can always be hired.'],
  counter: ['Tallies and tick boxes', 'They are neither gear nor abilities, and were left out.'],
  otherCurrency: ['Costs in other currencies', 'They were left out.'],
  conditionalLimit: ['Minimums and maximums that change with other choices', 'They were left out.'],
  otherLimit: ['Minimums and maximums that no limit can express', 'They were left out.'],
  conditionalProfile: [
    'Profiles that change with other choices',
    'Each was imported as it is while nothing else is chosen.',
  ],
} as const;

export type Reason = keyof typeof REASONS;

/** Collects what could not be mapped. A shared entry is met many times, and counts once. */
export class UnmappedLog {
  readonly #found = new Map<Reason, Map<string, Set<string>>>();

  /** `fighter` is the fighter type that it concerns, where that matters. */
  add(reason: Reason, place: string, fighter?: string): void {
    const places = this.#found.get(reason) ?? new Map<string, Set<string>>();
    const fighters = places.get(place) ?? new Set();
    if (fighter) fighters.add(fighter);
    this.#found.set(reason, places.set(place, fighters));
  }

  enterIn(account: Account): void {
    for (const [name, [what, reason]] of Object.entries(REASONS)) {
      const places = [...(this.#found.get(name as Reason) ?? [])].map(([each, fighters]) =>
        fighters.size > 0 ? `${each}, for ${someOf([...fighters])}` : each,
      );
      const count = places.length;
      if (count > 0)
        account.leaveOut({ place: '', what, reason, count, examples: places, warns: true });
    }
  }
}

const MOST_NAMED = 4;

export function someOf(names: readonly string[]): string {
  if (names.length <= MOST_NAMED) return names.join(', ');
  return `${names.slice(0, MOST_NAMED - 1).join(', ')} and ${names.length - MOST_NAMED + 1} more`;
}
