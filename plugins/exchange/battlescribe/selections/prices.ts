import { MAX_COST } from '../../../pricing/index.js';
import type { Modifier } from '../files/model.js';
import { boundsOf, includedWith, optionsOf, type Inclusion } from './amounts.js';
import { asHired, subjectsOf } from './conditions.js';
import { changeNumber, modified, nameOf, plainly, type Judge } from './modifiers.js';
import { remembered, Selection } from './selection.js';

/** What the entry itself costs. A cost on the link takes the place of the entry's. */
function ownPrice(selection: Selection, judge: Judge) {
  const { money } = selection.setting.reader;
  const costs = [...(selection.link?.costs ?? []), ...selection.entry.costs];
  const cost = costs.find(({ id }) => id === money);
  const start = cost ? (cost.value ?? NaN) : 0;
  return modified(selection, judge, { id: money, start, change: changeNumber });
}

export const ownPriceOf = (selection: Selection) => ownPrice(selection, asHired).value;

function total(selection: Selection, judge: Judge, priceOf: (part: Selection) => number): number {
  const sum = includedWith(selection, judge).reduce(
    (price, { selection: part, amount }) => price + amount * priceOf(part),
    ownPrice(selection, judge).value,
  );
  // Fractions that add up to a whole number may miss it by a rounding error.
  return Number(sum.toFixed(6)) + 0;
}

/** What choosing it adds to this fighter's cost, with all that comes with it. */
export const priceOf: (selection: Selection) => number = remembered((selection) =>
  total(selection, asHired, priceOf),
);

/** The same without conditional modifiers, and so the same for whoever is offered it here. */
export const plainPriceOf: (selection: Selection) => number = remembered((selection) =>
  total(selection, plainly, plainPriceOf),
);

/** What the entry costs by itself, before any link has a say. */
export const usualPriceOf = ({ setting, entry }: Selection) =>
  plainPriceOf(new Selection(setting, entry));

/** Whether its link names a price, which then holds whatever the entry's own becomes. */
export function linkSetsPrice({ link, setting: { reader } }: Selection): boolean {
  const sets = ({ field, remote }: Modifier) => field === reader.money && !remote;
  return !!link && (link.costs.some(({ id }) => id === reader.money) || link.modifiers.some(sets));
}

export const isUsable = (price: number) => Number.isInteger(price) && Math.abs(price) <= MAX_COST;

export const included = remembered((selection) => includedWith(selection, asHired));

/** Whether a default must be replaced by another of its group if it is given up. */
function isExchanged({ choice }: Inclusion): boolean {
  const { min, max } = choice ? boundsOf(choice, asHired) : { min: 0, max: 1 };
  return min === max;
}

/** The price of the default that choosing it would replace, which its owner has paid for. */
export function paidAlready(selection: Selection): number {
  const { owner } = selection;
  const replaced = (owner ? included(owner) : []).find(
    (inclusion) =>
      inclusion.choice && isExchanged(inclusion) && selection.lineage().includes(inclusion.choice),
  );
  return replaced ? priceOf(replaced.selection) : 0;
}

function inWords(modifier: Modifier, { setting: { reader } }: Selection): string {
  const subjects = subjectsOf(modifier).map((id) => reader.game.nameOf(id) ?? id);
  const when = modifier.repeats.length > 0 ? 'for each' : 'depending on';
  const proviso = modifier.remote ? 'on other selections' : `${when} ${subjects.join(', ')}`;
  return `${modifier.type} ${modifier.value} ${proviso}`;
}

/** Counts it as read, and logs what could change its own price. */
export function explainOwnPrice(selection: Selection): void {
  const { game, log, money, met } = selection.setting.reader;
  met.add(selection.entry).add(selection.written);
  const remote = selection.modifiers.filter(({ field, remote }) => remote && field === money);
  for (const modifier of [...ownPrice(selection, asHired).doubts, ...remote]) {
    const { entry, written } = selection;
    const place = game.placeOf(entry.modifiers.includes(modifier) ? entry : written);
    const isBySize = subjectsOf(modifier).join() === 'model';
    log.add(
      isBySize ? 'groupPrice' : 'conditionalPrice',
      `${place} (${inWords(modifier, selection)})`,
    );
  }
  if (selection.isGroup && ownPriceOf(selection) !== 0) {
    log.add('pricedGroup', `${selection.place} (${ownPriceOf(selection)})`);
  }
}

/** Logs whatever makes its price other than a plain figure. */
export function explainPrice(selection: Selection): void {
  const { log } = selection.setting.reader;
  explainOwnPrice(selection);
  for (const inclusion of included(selection)) {
    const { selection: part, amount, choice } = inclusion;
    explainPrice(part);
    const price = priceOf(part);
    if (price === 0 || part.leadsToModel) continue;
    log.add('includedPrice', `${part.place} (${amount} at ${price})`);
    if (!choice) continue;
    const others = optionsOf(choice, asHired).filter((option) => option !== part);
    const names = others.map((option) => nameOf(option)).join(', ');
    if (isExchanged(inclusion)) log.add('exchange', `${choice.place} (${names}: ${price} less)`);
    else log.add('noRefund', `${part.place} (${price})`);
  }
}
