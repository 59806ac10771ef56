import { groupBy } from '../../../../server/collections.js';
import { comparable } from '../../sheets/names.js';
import type { Cited, Entry } from '../files/model.js';
import type { Game } from '../game.js';
import { nameOf } from '../selections/modifiers.js';
import { isFixed, optionsUnder, type Option } from '../selections/options.js';
import { explainPrice, isUsable, linkSetsPrice, paidAlready } from '../selections/prices.js';
import { plainPriceOf, priceOf } from '../selections/prices.js';
import { Selection } from '../selections/selection.js';
import { hasFigures, paragraphOf, plainTextsOf, type Text } from '../selections/texts.js';
import { EquipmentCategories } from './categories.js';
import type { GameRow, GameRows } from './game-rows.js';
import { idOf, keyWithin, type Keys } from './keys.js';
import type { Offer } from './offer.js';
import { PartRows } from './parts.js';
import { citationOf, clipped, namesOf, notesOf } from './values.js';

/** Equal for entries with one name that link to the same profiles and rules, and have no others. */
function likenessOf({ name, info }: Entry): string | undefined {
  if (info.length === 0 || info.some(({ type }) => type !== 'link')) return undefined;
  return JSON.stringify([comparable(name), info.map(({ targetId }) => targetId).sort()]);
}

/** Its profiles and rules, and those of the parts that it always has. */
const allTextsOf = (selection: Selection): Text[] => [
  ...plainTextsOf(selection),
  ...optionsUnder(selection).flatMap((part) =>
    part.amount > 0 && isFixed(part.selection) ? allTextsOf(part.selection) : [],
  ),
];

/** Turns gear into equipment, with its profiles and parts. */
export class EquipmentRows {
  readonly categories: EquipmentCategories;
  readonly #parts: PartRows;
  readonly #shared: Map<string | undefined, Entry[]>;

  constructor(
    readonly game: Game,
    readonly keys: Keys,
    readonly rows: GameRows,
  ) {
    this.categories = new EquipmentCategories(keys, rows);
    this.#parts = new PartRows(rows);
    this.#shared = groupBy(
      game.files.flatMap(({ shared }) => shared),
      likenessOf,
    );
    this.#shared.delete(undefined);
  }

  /** Adds the rows for some gear. It gives nothing if no price can be stored for it. */
  add({ selection, visible, amount }: Option): { key: string; offers: Offer[] } | undefined {
    const price = priceOf(selection) - paidAlready(selection);
    const isForSale = amount === 0 || !isFixed(selection);
    explainPrice(selection);
    if (isForSale && !isUsable(price)) {
      selection.setting.reader.log.add('unusablePrice', `${selection.place} (${price})`);
      if (amount === 0) return undefined;
    }
    const original = this.#originalOf(selection);
    const row = this.#rowFor(original);
    this.categories.noteOffer(row, selection);
    const key = this.rows.survivorOf('equipment', row.key);
    const name = nameOf(original);
    const offers = key === row.key ? this.#parts.addAll({ key, name, selection }) : [];
    if (isForSale && isUsable(price)) {
      // What was merged into other equipment has that one's usual price, whatever it may be.
      const usual = key === row.key ? plainPriceOf(original) : NaN;
      const stated = price !== usual || linkSetsPrice(selection);
      offers.unshift({ thing: { equipment: key }, name, selection, price, usual, stated });
    }
    return { key, offers: visible ? offers : [] };
  }

  /** Some games write a fighter's weapons as profiles of the fighter itself. */
  addProfile(text: Text): string {
    const { info, name } = text;
    const key = this.keys.of(info);
    this.#addRow({ key, place: this.game.placeOf(info), name, cost: 0, cited: info }, [text]);
    return this.rows.survivorOf('equipment', key);
  }

  /** The entry by itself that a selection is an offer of. */
  #originalOf(selection: Selection): Selection {
    const { setting, entry, link } = selection;
    // A link that renames its entry makes another thing of it.
    if (link && nameOf(selection) !== nameOf(selection, entry.modifiers)) {
      return new Selection(setting, entry, link);
    }
    // Authors copy a shared entry where they could have linked to it.
    const scope = this.game.scopeOf(this.game.fileOf(entry));
    const alike = this.game.parentOf(entry) ? this.#shared.get(likenessOf(entry)) : undefined;
    const [original, another] = (alike ?? []).filter((each) =>
      scope.includes(this.game.fileOf(each)),
    );
    return new Selection(setting, original && !another ? original : entry);
  }

  #rowFor(original: Selection): GameRow {
    const key = this.keys.of(original.written);
    const known = this.rows.get('equipment', key);
    if (known) return known;
    const { place, entry, setting } = original;
    const usual = plainPriceOf(original);
    if (!isUsable(usual)) setting.reader.log.add('unusablePrice', `${place} (${usual})`);
    // Only some list's price is whole. Cost text shows the usual one, and is warned about.
    const cost = isUsable(usual)
      ? usual
      : Number.isNaN(usual)
        ? 'unknown'
        : usual.toLocaleString('en');
    return this.#addRow(
      { key, place, name: nameOf(original), cost, cited: entry },
      allTextsOf(original),
    );
  }

  #addRow(
    gear: { key: string; place: string; name: string; cost: number | string; cited: Cited },
    texts: readonly Text[],
  ): GameRow {
    const { key, place, name, cost, cited } = gear;
    const profiles = texts.filter(hasFigures);
    const isNamesake = (text: Text) => comparable(text.name) === comparable(name);
    // A rule that many things share is a trait, and its text would only be repeated.
    const isTrait = (text: Text) =>
      !text.type && !this.game.parentOf(text.info) && !isNamesake(text);
    const listed = new Set(profiles.flatMap(({ traits }) => traits.map(comparable)));
    const described = texts.filter((text) => !hasFigures(text) && !isTrait(text) && text.prose);
    const stated = {
      name: clipped(name),
      cost,
      upgradeMode: 'multi',
      traits: listed.size > 0 ? [] : namesOf(texts.filter(isTrait).map((rule) => rule.name)),
      ...notesOf(described.map((text) => (isNamesake(text) ? text.prose : paragraphOf(text)))),
      ...citationOf(this.game, cited),
    };
    const row = this.rows.add('equipment', { key, place, stated });
    this.categories.suggest(row, { 'profile type': texts.find(({ type }) => type)?.type });
    if (this.rows.survivorOf('equipment', key) !== key) return row;
    for (const { info, name: own, stats, traits, prose } of profiles) {
      this.rows.add('weaponProfiles', {
        key: keyWithin(key, idOf(info)),
        place,
        stated: {
          equipment: key,
          name: profiles.length > 1 ? clipped(own) : '',
          cost: 0,
          stats,
          traits: namesOf(traits),
          ...notesOf([prose]),
        },
      });
    }
    return row;
  }
}
