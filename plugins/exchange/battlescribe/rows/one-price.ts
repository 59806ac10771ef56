import type { Problem } from '../../../../server/index.js';
import type { Rulebook } from '../../../content/index.js';
import { firstPriced, listRows } from '../../../pricing/index.js';
import type { Questions } from '../../matching/questions.js';
import type { Buyer, Offer } from './offer.js';
import { distinct } from './values.js';

/** A rulebook has one price for a thing and a fighter type, where BattleScribe can have several. */
export class OnePrice {
  /** The questions that have to be answered first, by their ids. */
  readonly problems = new Map<string, Problem>();

  constructor(
    readonly book: Rulebook,
    readonly questions: Questions,
  ) {}

  /** Of the offers of one thing, the one whose price holds. Any choice is logged. */
  among(buyer: Buyer, offers: readonly Offer[]): Offer {
    const sorted = offers.toSorted(
      (one, other) => Number(other.stated) - Number(one.stated) || one.price - other.price,
    );
    const rivals = distinct(sorted.map(({ price }) => price)).flatMap(
      (price) => sorted.find((offer) => offer.price === price) ?? [],
    );
    const [first, second] = rivals as [Offer, ...Offer[]];
    if (!second) return first;
    const { log } = first.selection.setting.reader;
    const found = rivals.map(({ price, selection }) => `${price} at ${selection.place}`).join('; ');
    if (!second.stated) {
      log.add('twoPrices', `${first.name}: ${found}`, buyer.title);
      return first;
    }
    const chosen = this.#ask(buyer, first, rivals) ?? first;
    log.add('tiedPrices', `${first.name}: ${found}. Took ${chosen.price}`, buyer.title);
    return chosen;
  }

  /** It assumes the stored price, or for a new row the lowest, and so never changes a stored one. */
  #ask(buyer: Buyer, { name, thing, usual, selection }: Offer, rivals: Offer[]): Offer | undefined {
    const rows = listRows(this.book, buyer.key, thing);
    const stored = String(firstPriced(rows)?.cost ?? usual);
    const values = rivals.map(({ price }) => String(price));
    const assumed = rows.length === 0 ? values[0] : values.find((value) => value === stored);
    const house = selection.setting.house.name;
    const id = `price:${name} (${house}) ${values.join(' or ')}`;
    const text = `Some fighter types of ${house} are offered ${name} at ${values.join(' and at ')}. Which price holds?`;
    const options = rivals.map(({ price, selection: { place } }) => ({
      value: String(price),
      label: `${price}, as in ${place}`,
    }));
    const likeliest = assumed ? { assumed } : { suggested: values[0] };
    const answer = this.questions.offer({ id, text, options, ...likeliest }) ?? assumed;
    const chosen = rivals.find(({ price }) => String(price) === answer);
    if (!chosen) {
      const why = answer
        ? `“${answer}” is not among them.`
        : 'A stored price depends on the answer.';
      this.problems.set(id, { path: selection.place, message: `${text} ${why}` });
    }
    return chosen;
  }
}
