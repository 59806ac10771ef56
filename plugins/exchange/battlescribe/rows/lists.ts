import { groupBy } from '../../../../server/collections.js';
import { joinKey, ownListSection, thingKey } from '../../../pricing/index.js';
import type { Game } from '../game.js';
import { isConditional, nameOf } from '../selections/modifiers.js';
import { isUsable, linkSetsPrice, plainPriceOf } from '../selections/prices.js';
import type { Selection } from '../selections/selection.js';
import type { GameRows } from './game-rows.js';
import type { Keys } from './keys.js';
import type { Buyer, Offer } from './offer.js';
import type { OnePrice } from './one-price.js';
import { clipped, distinct, LIST_LENGTH } from './values.js';

/** The `source` of the list rows that an import makes, which tells them from a curator's own. */
export const LIST_SOURCE = 'BattleScribe';

const isPart = ({ thing }: Offer) => Boolean(thing.weaponProfile ?? thing.upgrade);

const mayBeHidden = ({ modifiers }: Selection) =>
  modifiers.some((modifier) => modifier.field === 'hidden' && isConditional(modifier));

/**
 * The shared group whose list an offer goes on. A list holds only what its group offers to whoever
 * reaches it, so that it does not change when fighter types or catalogues come and go.
 */
function listOf(offer: Offer): Selection | undefined {
  const { selection } = offer;
  const { list } = selection;
  if (!list || isPart(offer)) return undefined;
  const steps = selection.lineage().slice(0, selection.depth - list.depth);
  return steps.some(mayBeHidden) || !isUsable(plainPriceOf(selection)) ? undefined : list;
}

/** Puts offers on shared lists, and gives a fighter type rows of its own for the rest. */
export class ListRows {
  constructor(
    readonly game: Game,
    readonly keys: Keys,
    readonly rows: GameRows,
    readonly onePrice: OnePrice,
  ) {}

  /** Returns the keys of the buyer's shared lists, in order. */
  add(buyer: Buyer, offers: readonly Offer[]): string[] {
    const listed = offers.flatMap((offer) => {
      const list = listOf(offer);
      if (!list) return [];
      const isGeneral = this.game.fileOf(list.entry).kind !== 'catalogue';
      return { key: this.#addEntry(list, offer), rank: Number(isGeneral) };
    });
    // A house's own lists come before those that the whole game has.
    const ordered = listed.toSorted((one, other) => one.rank - other.rank);
    const lists = distinct(ordered.map(({ key }) => key)).slice(0, LIST_LENGTH);

    for (const [name, routes] of groupBy(offers, ({ thing }) => thingKey(thing))) {
      const offer = this.onePrice.among(buyer, routes);
      const { thing, price, usual, stated, selection } = offer;
      const entries = lists.flatMap(
        (list) => this.rows.get('sharedListEntries', joinKey(list, name)) ?? [],
      );
      const inherited = entries.map((entry) => entry.stated.cost).find((cost) => cost !== null);
      if ((inherited ?? usual) === price && (isPart(offer) || entries.length > 0)) continue;
      const cost = stated || inherited !== undefined ? price : null;
      this.rows.add(ownListSection(thing), {
        key: joinKey(buyer.key, thing.upgrade ?? name),
        place: selection.place,
        stated: { fighterType: buyer.key, ...thing, cost, source: LIST_SOURCE },
      });
    }
    return lists;
  }

  #addEntry(list: Selection, { thing, selection, usual }: Offer): string {
    const key = this.keys.of(list.entry);
    if (!this.rows.get('sharedLists', key)) {
      const file = this.game.fileOf(list.entry);
      const name = nameOf(list, list.entry.modifiers);
      const isClear = file.kind !== 'catalogue' || name.includes(file.name);
      const stated = { name: clipped(isClear ? name : `${name} (${file.name})`) };
      this.rows.add('sharedLists', { key, place: this.game.placeOf(list.entry), stated });
    }
    const price = plainPriceOf(selection);
    const cost = price !== usual || linkSetsPrice(selection) ? price : null;
    const entry = this.rows.add('sharedListEntries', {
      key: joinKey(key, thingKey(thing)),
      place: selection.place,
      stated: { list: key, ...thing, cost, source: LIST_SOURCE },
    });
    entry.stated.cost ??= cost;
    return key;
  }
}
