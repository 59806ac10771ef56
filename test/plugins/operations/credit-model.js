/**
 * The law of credits, written a second time. It shares no code with the product,
 * never reads its accounts, and sees a roster only as its tree and the prices on its receipt.
 */

export const sum = (items, amountOf) => items.reduce((total, item) => total + amountOf(item), 0);

const isOutOfPlay = ({ state }) => ['dead', 'captured', 'sold'].includes(state);

function placeOf(fighter) {
  if (fighter.archived) return 'archived';
  return isOutOfPlay(fighter) ? fighter.state : 'counted';
}

function partsOfItem(item) {
  const prices = new Map();
  for (const line of item.lines) {
    for (const { key, amount } of line.tier === 'ladder' ? line.lines : [line]) {
      const name = `${line.kind} ${key}`;
      prices.set(name, (prices.get(name) ?? 0) + amount);
    }
  }
  return [...prices].map(([name, price]) => {
    const [kind] = name.split(' ');
    const ofFixedTotal = kind === 'equipment' ? item.amount : 0;
    const worth = item.tier === 'totalOverride' ? ofFixedTotal : price;
    return { id: `${item.key} ${name}`, item: item.key, kind, price, worth };
  });
}

/** Every part by its id. `worth` is what it adds to a rating, which a fixed total may hide. */
export function partsOf(tree, receipt) {
  function hangsFromAbsentee(fighter) {
    const parent = tree.fighters.find(({ assignments }) =>
      assignments.some(({ childFighter }) => childFighter === fighter.key),
    );
    return isOutOfPlay(fighter) || (parent !== undefined && hangsFromAbsentee(parent));
  }
  const parts = tree.fighters.flatMap((fighter, index) => {
    const { lines } = receipt.fighters[index];
    const where = {
      holder: fighter.key,
      place: placeOf(fighter),
      lost: hangsFromAbsentee(fighter),
    };
    const own = sum(lines, ({ kind, amount }) => (kind === 'assignment' ? 0 : amount));
    const items = lines.filter(({ kind }) => kind === 'assignment');
    const gear = items.flatMap(partsOfItem).map((part) => ({ ...where, ...part }));
    return [{ ...where, id: fighter.key, kind: 'fighter', price: own, worth: own }, ...gear];
  });
  return new Map(parts.map((part) => [part.id, part]));
}

/** Makes bills add up to a total. A discount comes off the dearest, and a surcharge goes on the first. */
function spread(bills, total) {
  let discount = sum(bills, ({ amount }) => amount) - total;
  if (discount < 0 && bills.length > 0)
    (bills.find(({ amount }) => amount >= 0) ?? bills[0]).amount -= discount;
  for (const bill of bills.toSorted((first, second) => first.amount - second.amount).reverse()) {
    const off = Math.max(Math.min(discount, bill.amount), 0);
    bill.amount -= off;
    discount -= off;
  }
}

const positive = (amounts) => sum(amounts, (amount) => Math.max(amount, 0));

function isSameGear(before, after, { assignment }) {
  const upgradesIn = ({ tree }) =>
    tree.fighters.flatMap(({ assignments }) => assignments).find(({ key }) => key === assignment)
      .upgrades;
  return String(upgradesIn(before)) === String(upgradesIn(after));
}

/** One roster's money. Its methods take views of it, `{ state, tree, parts }`, on both sides of an event. */
export class CreditModel {
  /** By part: `paid` (below 0, given), whether that `stands` or was reversed, and what is `owed`. */
  #accounts = new Map();

  constructor(credits, tally) {
    this.credits = credits;
    this.tally = tally;
  }

  #accountOf({ id, item }) {
    const fresh = { item, paid: 0, stands: true, owed: 0 };
    if (!this.#accounts.has(id)) this.#accounts.set(id, fresh);
    return this.#accounts.get(id);
  }

  #pay(amount, reason) {
    this.credits -= amount;
    if (amount !== 0) this.tally.add(reason);
  }

  /** `given` is the input of the operation or transition. */
  play(before, after, given) {
    if (after.state !== 'campaign') return;
    if (before.state === 'building') return this.#startCampaign(after, given.budget);

    const isSale = given.operation === 'sell';
    const refund = given.refund || given.operation === 'editFighter';
    this.#pay(-(isSale ? given.price : (given.amount ?? 0)), 'income');
    this.#pay(given.ransom ?? 0, 'ransom');

    const changesRungs = given.operation === 'setUpgrades' && !isSameGear(before, after, given);
    // A new rung is priced with its whole ladder, so one below it may be bought anew.
    const stays = ({ id, item, kind }) =>
      before.parts.has(id) &&
      after.parts.has(id) &&
      !(changesRungs && kind === 'upgrade' && item === given.assignment && isRepriced(id));
    const isRepriced = (id) => before.parts.get(id).price !== after.parts.get(id).price;

    // The rulebook may have taken a rung off its ladder. Its account ends with its item's upgrades.
    const [was, now] = [this.#withLapsed(before), this.#withLapsed(after)];
    const lapses = (part) => !now.has(part.id) || (changesRungs && part.item === given.assignment);
    const gone = [...was.values()].filter((part) => (part.lapsed ? lapses(part) : !stays(part)));
    for (const part of was.values()) {
      const place = gone.includes(part) ? 'gone' : now.get(part.id).place;
      if (place !== part.place) this.#move(part, place, refund);
    }

    const tradedIn = gone
      .filter(({ kind, lost }) => kind === 'upgrade' && changesRungs && (!refund || lost))
      .map((part) => ({ price: part.price, paid: this.#accountOf(part).paid }));
    for (const { id } of gone) this.#accounts.delete(id);
    const heldItems = new Set([...before.parts.values()].map(({ item }) => item));
    const bills = [...after.parts.values()]
      .filter((part) => !stays(part))
      .map((part) => ({ part, amount: heldItems.has(part.item) ? part.price : part.worth }));
    this.#buy(bills, tradedIn, given.operation && !isSale ? given.price : undefined);

    for (const part of this.#withLapsed(after).values()) {
      const counted = before.state === 'campaign' && was.get(part.id)?.place === 'counted';
      if (part.place === 'counted' && !counted) this.#settle(part);
    }
  }

  receive(amount) {
    this.#pay(-amount, 'proceeds');
  }

  /** For a site that settles price changes. */
  reprice(before, after) {
    if (after.state === 'building') return;
    for (const part of before.parts.values()) this.#accountOf(part);
    for (const part of this.#withLapsed(after).values()) {
      const rise = part.worth - (before.parts.get(part.id)?.worth ?? 0);
      if (rise === 0) continue;
      this.#accountOf(part).owed += rise;
      if (after.state === 'campaign' && part.place === 'counted') this.#settle(part, rise);
    }
  }

  #withLapsed({ parts }) {
    const all = new Map(parts);
    for (const [id, { item }] of this.#accounts) {
      const sibling = item && [...parts.values()].find((part) => part.item === item);
      if (parts.has(id) || !sibling) continue;
      all.set(id, { ...sibling, id, kind: 'upgrade', price: 0, worth: 0, lapsed: true });
    }
    return all;
  }

  #startCampaign({ parts }, budget) {
    if (budget === undefined) return;
    let left = budget;
    for (const part of [...parts.values()].sort((first, second) => first.worth - second.worth)) {
      const stands = part.place === 'counted';
      const paid = stands ? Math.min(part.worth, left) : part.worth;
      if (stands) left -= paid;
      Object.assign(this.#accountOf(part), { paid, stands });
    }
    this.#pay(-left, 'budget');
  }

  #move(part, place, refund) {
    const account = this.#accountOf(part);
    if (place === 'counted') {
      if (!account.stands) this.#pay(account.paid, account.paid > 0 ? 'due' : 'flaw given again');
      account.stands = true;
    } else if (account.stands && place !== 'captured') {
      const isRefunded = refund && !part.lost && ['gone', 'archived'].includes(place);
      if (account.paid > 0 && !isRefunded) return;
      this.#pay(-account.paid, account.paid > 0 ? 'refund' : 'flaw taken back');
      account.stands = false;
    }
  }

  #buy(bills, tradedIn, stated) {
    const amounts = bills.map(({ amount }) => amount);
    const allowed = Math.min(positive(tradedIn.map(({ price }) => price)), positive(amounts));
    if (allowed > 0) this.tally.add('trade-in');
    const price = stated ?? sum(amounts, Number) - allowed;
    this.#pay(price, price > 0 ? 'purchase' : 'flaw');
    // What was paid for a rung goes on into the rung that takes its place.
    spread(bills, price + Math.min(allowed, positive(tradedIn.map(({ paid }) => paid))));
    for (const { part, amount } of bills) this.#accountOf(part).paid = amount;
  }

  /** `rise` is the change that is just being made. One that waited is only what is `owed`. */
  #settle(part, rise = 0) {
    const account = this.#accountOf(part);
    const { paid, owed } = account;
    // Beyond what was paid, credits follow a price only while it is below 0.
    const negativePrice = Math.min(part.worth, 0);
    const lessNegative = negativePrice - Math.min(part.worth - rise, 0);
    const lowest = Math.min(negativePrice, paid + lessNegative);
    const amount = Math.max(owed, lowest - paid);
    this.#pay(amount, amount > 0 ? 'rise' : 'cut');
    Object.assign(account, { paid: paid + amount, owed: owed - amount });
  }
}
