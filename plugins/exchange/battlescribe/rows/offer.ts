import type { Thing } from '../../../pricing/index.js';
import type { Selection } from '../selections/selection.js';

/** One of the ways in which a fighter can buy something. */
export interface Offer {
  thing: Thing;
  name: string;
  selection: Selection;
  price: number;
  /** The catalogue's price. */
  usual: number;
  /** Whether this place gives it a price of its own, even one that equals the usual. */
  stated: boolean;
}

export interface Buyer {
  key: string;
  /** With its house. */
  title: string;
}
