import { logPartLimits } from '../constraints/bounds.js';
import { nameOf } from '../selections/modifiers.js';
import { isFixed, optionsUnder } from '../selections/options.js';
import { explainPrice, isUsable, paidAlready } from '../selections/prices.js';
import { plainPriceOf, priceOf, usualPriceOf } from '../selections/prices.js';
import type { Selection } from '../selections/selection.js';
import { paragraphOf, plainTextsOf } from '../selections/texts.js';
import type { GameRow, GameRows } from './game-rows.js';
import { idOf, keyWithin } from './keys.js';
import type { Offer } from './offer.js';
import { clipped, namesOf, notesOf } from './values.js';

/** The equipment that parts are added to. */
interface Base {
  key: string;
  name: string;
  selection: Selection;
}

/**
 * A part is an upgrade of its equipment, or a profile if it has a weapon's stats. It is never an
 * accessory, which fits any weapon and has one price under all of them.
 */
export class PartRows {
  readonly #counts = new Map<string, number>();

  constructor(readonly rows: GameRows) {}

  /** `above` are the parts that `owner` is a part of in its turn. Its parts are named after them. */
  addAll(base: Base, owner = base.selection, above: Selection[] = []): Offer[] {
    return optionsUnder(owner).flatMap((option) => {
      const { selection, role, visible, amount } = option;
      logPartLimits(option);
      if (role === 'heading' || (role === 'counter' && priceOf(selection) === 0)) return [];
      const isBuiltIn = amount > 0 && isFixed(selection);
      const chain = isBuiltIn ? above : [...above, selection];
      const own = isBuiltIn ? [] : this.#add(base, selection, chain);
      const deeper = role === 'gear' ? this.addAll(base, selection, chain) : [];
      return visible ? [...own, ...deeper] : [];
    });
  }

  #add(base: Base, selection: Selection, chain: readonly Selection[]): Offer[] {
    const { game, log } = selection.setting.reader;
    explainPrice(selection);
    const paid = paidAlready(selection);
    const price = priceOf(selection) - paid;
    // What a link adds to the equipment, it prices only for those who buy through that link.
    const steps = selection.lineage().slice(0, selection.depth - base.selection.depth);
    const isAdded = steps.some(({ written }) => game.parentOf(written)?.type === 'link');
    const plain = (isAdded ? usualPriceOf(selection) : plainPriceOf(selection)) - paid;

    const key = keyWithin(base.key, 'part', chain.map(({ entry }) => idOf(entry)).join(':'));
    const known = this.rows.get('weaponProfiles', key) ?? this.rows.get('upgrades', key);
    const usual = known ? Number(known.stated.cost) : isUsable(plain) ? plain : price;
    // A list cannot give a part a negative price.
    if (!isUsable(price) || (price < 0 && price !== usual)) {
      log.add('unusablePrice', `${selection.place} (${price})`);
      return [];
    }
    const name = chain.map((each) => nameOf(each)).join(': ');
    const { section } =
      known ??
      this.#addRow(key, selection, { equipment: base.key, name: clipped(name), cost: usual });
    const survivor = this.rows.survivorOf(section, key);
    const thing =
      section === 'upgrades'
        ? { upgrade: survivor }
        : { equipment: base.key, weaponProfile: survivor };
    return [{ thing, name: `${base.name}: ${name}`, selection, price, usual, stated: true }];
  }

  #addRow(
    key: string,
    selection: Selection,
    part: { equipment: string; name: string; cost: number },
  ): GameRow {
    const { place } = selection;
    const texts = plainTextsOf(selection);
    const [profile, ...others] = texts.filter(({ is }) => is === 'weapon');
    if (profile && part.cost >= 0) {
      const notes = notesOf([profile.prose, ...others.map(paragraphOf)]);
      const stated = { ...part, stats: profile.stats, traits: namesOf(profile.traits), ...notes };
      return this.rows.add('weaponProfiles', { key, place, stated });
    }
    const position = (this.#counts.get(part.equipment) ?? 0) + 1;
    this.#counts.set(part.equipment, position);
    const stated = { ...part, ...notesOf(texts.map(paragraphOf)) };
    return this.rows.add('upgrades', { key, place, stated, initial: { position } });
  }
}
