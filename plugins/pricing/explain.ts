import { CREDITS, type Currency } from './currency.js';
import type { BuiltInTier, Line, Offer } from './line.js';

const from = (sharedList?: string) => (sharedList === undefined ? '' : ` from ${sharedList}`);

const WORDS: Record<BuiltInTier, (cost: string, detail: string | undefined) => string> = {
  outOfPlay: (cost, state) => `${cost} while ${state}`,
  totalOverride: (cost) => `total fixed at ${cost}`,
  override: (cost, converted) =>
    converted ? 'free as converted default equipment' : `set by hand to ${cost}`,
  child: () => 'free with the equipment that brought it',
  linked: () => 'free with the equipment it is linked to',
  default: () => 'free as default equipment',
  expression: (cost, expression) => `formula price ${cost} from ${expression}`,
  failedExpression: (cost, expression) =>
    `flat price ${cost} as ${expression} fails on this weapon`,
  expansion: (cost, name) => `expansion price ${cost} from ${name}`,
  legacyList: (cost, list) => `legacy list price ${cost}${from(list)}`,
  list: (cost, list) => `list price ${cost}${from(list)}`,
  houseOverride: (cost) => `house price ${cost}`,
  catalogue: (cost, text) =>
    text === undefined ? `catalogue ${cost}` : `catalogue “${text}” counted as ${cost}`,
  archived: () => 'archived and not counted',
  advancement: (cost) => `advancement ${cost}`,
  granted: (cost) => `counts as ${cost}, and is not paid for`,
  ladder: (cost) => `${cost} for every rung up to this one`,
  sum: (cost) => `the usual ${cost}`,
};

export const isBuiltInTier = (name: string) => Object.hasOwn(WORDS, name);

export function describeOffer({ tier, amount, detail, words }: Offer, currency: Currency): string {
  return words ?? WORDS[tier as BuiltInTier](currency.format(amount), detail);
}

/** ", as bought by a Warden", for a line that is not priced for its holder. */
export function describeBuyerOf({ buyer }: Line): string {
  return buyer ? `, as bought ${buyer.description}` : '';
}

/** Why a line costs what it does: "Legacy list price 10¢, instead of catalogue 15¢". */
export function explain(line: Line, { currency = CREDITS }: { currency?: Currency } = {}): string {
  const won = describeOffer(line, currency);
  const sentence = won.charAt(0).toUpperCase() + won.slice(1) + describeBuyerOf(line);
  if (line.beat.length === 0) return sentence;
  const beaten = line.beat.map((offer) => describeOffer(offer, currency));
  return `${sentence}, instead of ${beaten.join(' or ')}`;
}
