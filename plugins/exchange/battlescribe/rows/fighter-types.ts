import { fields } from '../../../content/index.js';
import { comparable } from '../../sheets/names.js';
import type { Member } from '../constraints/force-limits.js';
import { gearLimitsOf } from '../constraints/gear-limits.js';
import { hireLimitsOf, standsAlone } from '../constraints/hire-limits.js';
import type { Limit } from '../constraints/limit.js';
import { categoriesOf } from '../selections/conditions.js';
import type { Hire } from '../selections/hires.js';
import { nameOf } from '../selections/modifiers.js';
import { optionsUnder, type Option } from '../selections/options.js';
import { explainPrice, isUsable, priceOf } from '../selections/prices.js';
import type { Selection } from '../selections/selection.js';
import { fighterTextsOf, hasFigures, paragraphOf, type Text } from '../selections/texts.js';
import { GEAR } from '../selections/vocabulary.js';
import type { AbilityRows } from './abilities.js';
import type { EquipmentRows } from './equipment.js';
import type { GameRows } from './game-rows.js';
import { idOf, keyWithin, type Keys } from './keys.js';
import type { ListRows } from './lists.js';
import type { Buyer, Offer } from './offer.js';
import { citationOf, clipped, distinct, LIST_LENGTH, namesOf, notesOf } from './values.js';

/** What makes the rows of a game, each its own kind. */
export interface Makers {
  keys: Keys;
  rows: GameRows;
  equipment: EquipmentRows;
  abilities: AbilityRows;
  lists: ListRows;
}

const CATEGORY_LENGTH = 60;
/** The most copies of one default that a fighter type is given. */
const MAX_COPIES = 100;

const CATEGORY = fields.categorySchema();
const categoryFor = (name: string) => CATEGORY.parse(clipped(name, CATEGORY_LENGTH));

/** Its category is one that is a rank, such as Leader, or else the primary one. The rest are traits. */
function rankOf(names: readonly string[]) {
  const isRank = (name: string) =>
    categoryFor(name) !== 'STASH' && categoryFor(name) in fields.FIGHTER_CATEGORIES;
  const rank = names.find(isRank) ?? names[0] ?? 'Fighter';
  return { category: categoryFor(rank), keywords: names.filter((name) => name !== rank) };
}

/** By the entry's id and not the link's, which changes when an author links it again. */
function keyOf({ keys, rows }: Makers, { root, model }: Hire): string {
  const steps = model ? [root, model] : [root];
  const key = keyWithin(keys.ofFile(root.setting.house), ...steps.map(({ entry }) => idOf(entry)));
  if (!rows.get('fighterTypes', key)) return key;
  return keyWithin(
    key,
    (model ?? root)
      .lineage()
      .map(({ written }) => keys.of(written))
      .join(),
  );
}

function titleOf({ root, model, kinds }: Hire): string {
  if (!model || kinds === 1) return nameOf(root);
  const [unit, own] = [nameOf(root), nameOf(model)];
  return comparable(unit) === comparable(own) ? own : `${unit}: ${own}`;
}

/** A fighter's stat line is the profile with its name, or else the first that could be one. */
function statLineOf(texts: readonly Text[], name: string): Text | undefined {
  const lines = texts.filter(
    ({ is, type }) => is === 'fighter' || (is === 'stats' && !GEAR.test(type)),
  );
  const named = lines.filter((line) => comparable(line.name) === comparable(name));
  return [...named, ...lines].find(({ is }) => is === 'fighter') ?? named[0] ?? lines[0];
}

/** Sorts the profiles and rules that stand on the fighter itself. */
function cardOf({ root, model }: Hire, options: readonly Option[]) {
  const held = options.filter(({ amount }) => amount > 0);
  const headings = held.flatMap(({ role, selection }) => (role === 'heading' ? selection : []));
  const models = held.flatMap(({ selection }) =>
    selection.entry.type === 'model' ? selection : [],
  );
  const texts = distinct([model ?? root, root, ...headings]).flatMap(fighterTextsOf);
  const name = nameOf(model ?? root);
  const line = statLineOf(texts, name) ?? statLineOf(models.flatMap(fighterTextsOf), name);
  const isGear = ({ is, type }: Text) => is === 'weapon' || GEAR.test(type);
  const others = texts.filter(({ info }) => info !== line?.info);
  const rest = others.filter((text) => !isGear(text));
  return {
    line,
    gear: others.filter(isGear),
    rules: rest.filter((text) => !hasFigures(text)),
    notes: notesOf([line?.prose ?? '', ...rest.filter(hasFigures).map(paragraphOf)]),
  };
}

/** Adds the equipment that a fighter has or can buy. */
function addGear({ equipment }: Makers, buyer: Buyer, options: readonly Option[]) {
  const keys = new Map<Selection, string>();
  const offers: Offer[][] = [];
  const defaults: string[] = [];
  for (const option of options) {
    const { selection, role, visible, amount } = option;
    const { log, game } = selection.setting.reader;
    if (role === 'counter') {
      const price = priceOf(selection);
      log.add('counter', game.placeOf(selection.entry) + (price === 0 ? '' : ` (${price})`));
    }
    const added = role === 'gear' ? equipment.add(option) : undefined;
    if (!added) continue;
    keys.set(selection, added.key);
    offers.push(added.offers);
    if (!visible) log.add('revealed', `${selection.place} (${priceOf(selection)})`, buyer.title);
    if (amount > MAX_COPIES) log.add('otherLimit', `${selection.place} (min ${amount})`);
    defaults.push(...Array<string>(Math.min(amount, MAX_COPIES)).fill(added.key));
  }
  return { keys, offers: offers.flat(), defaults };
}

function addDefaults(rows: GameRows, fighterType: string, place: string, keys: readonly string[]) {
  const copies = new Map<string, number>();
  for (const equipment of keys) {
    const copy = (copies.get(equipment) ?? 0) + 1;
    copies.set(equipment, copy);
    const key = keyWithin(fighterType, `${equipment} ${copy}`);
    rows.add('defaultAssignments', { key, place, stated: { fighterType, equipment } });
  }
}

/** Adds a fighter type with all that it is offered. It gives nothing if its price cannot be stored. */
export function addFighterType(
  makers: Makers,
  hire: Hire,
): { member: Member; limits: Limit[] } | undefined {
  const { keys, rows, equipment, abilities, lists } = makers;
  const { root, model, concealed } = hire;
  const { house, reader } = root.setting;
  const { place, entry } = model ?? root;
  const baseCost = priceOf(root);
  explainPrice(root);
  if (!isUsable(baseCost) || baseCost < 0) {
    reader.log.add('unusablePrice', `${place} (${baseCost})`);
    return undefined;
  }
  if (concealed) reader.log.add('revealedFighter', place);
  const key = keyOf(makers, hire);
  const survivor = rows.survivorOf('fighterTypes', key);
  const name = titleOf(hire);
  const buyer = { key, title: `${name} (${house.name})` };
  const row = rows.add('fighterTypes', { key, place, stated: {} });

  const options = optionsUnder(root);
  const card = cardOf(hire, options);
  const gear = addGear(makers, buyer, options);
  const defaults = [...card.gear.map((text) => equipment.addProfile(text)), ...gear.defaults];
  if (survivor === key) addDefaults(rows, key, place, defaults);
  const categories = distinct([root, model ?? root].flatMap(categoriesOf));
  const { category, keywords } = rankOf(categories.flatMap((id) => reader.game.nameOf(id) || []));
  const curators = (rows.book.fighterTypes.get(key)?.lists ?? []).filter(
    (list) => !keys.isOurs(list),
  );
  const ours = survivor === key ? lists.add(buyer, gear.offers) : [];
  row.stated = {
    name: clipped(name),
    house: keys.ofFile(house),
    category,
    baseCost,
    stats: card.line?.stats ?? {},
    traits: namesOf([...(card.line?.traits ?? []), ...keywords]),
    lists: [...curators, ...ours].slice(0, LIST_LENGTH),
    ...abilities.addAll(card.rules, options),
    ...card.notes,
    ...citationOf(reader.game, entry),
  };
  return {
    member: { key: survivor, category, categories, standsAlone: standsAlone(hire) },
    limits: [...hireLimitsOf(hire, survivor), ...gearLimitsOf(survivor, options, gear.keys)],
  };
}
