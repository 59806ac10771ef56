import type { Holder } from '../holder.js';
import type { Offer, Tier } from '../line.js';
import type { FighterToPrice } from '../roster.js';
import type { VirtualAssignment } from '../virtual-assignment.js';

/** What tiers compete to price. An upgrade on a ladder is priced rung by rung. */
export const PRICED_KINDS = [
  'fighterType',
  'equipment',
  'weaponProfile',
  'accessory',
  'upgrade',
] as const;

export type PricedKind = (typeof PRICED_KINDS)[number];

interface Request {
  readonly holder: Holder;
  /** Of the row that is being priced. */
  readonly key: string;
  /** What the tiers after this one would charge. */
  otherwise: number;
}

export interface FighterRequest extends Request {
  readonly fighter: FighterToPrice;
}

export interface GearRequest extends Request {
  readonly item: VirtualAssignment;
  /** The item's own price, once that is known. */
  readonly base: number;
}

export type RequestFor<Kind extends PricedKind> = Kind extends 'fighterType'
  ? FighterRequest
  : GearRequest;

/** A tier's offers for one thing, the best first. Null if it has nothing to say. */
export type Offering<Kind extends PricedKind> = (
  request: RequestFor<Kind>,
) => Offer | readonly Offer[] | null;

/** One place in the order of precedence. */
export interface TierRule {
  readonly name: Tier;
  /** Its name in the price checker. Null for one that only a roster can bring into play. */
  readonly label: string | null;
  readonly prices: { readonly [Kind in PricedKind]?: Offering<Kind> };
}
