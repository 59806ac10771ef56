import {
  isActive,
  itemTitle,
  titleOf,
  type RowId,
  type RowOf,
  type Rulebook,
} from '../../content/index.js';
import { expansionItems, Holder, thingKey, typesUsing } from '../../pricing/index.js';
import type { ExpansionRule, Override, Thing } from '../../pricing/index.js';
import { beatenBy } from '../inheritance.js';
import type { Finding } from './finding.js';

const setsAPrice = ({ status, cost }: Override) => status === 'active' && cost !== null;

const hasFormula = (book: Rulebook, { accessory }: Thing) =>
  Boolean(accessory && book.accessories.get(accessory)?.costExpression);

function listPriceFinding(
  book: Rulebook,
  row: RowId,
  fighterType: string,
  thing: Thing,
): Finding | [] {
  if (hasFormula(book, thing)) {
    const other = { section: 'accessories', key: thing.accessory ?? '' } as const;
    return { row, other, message: 'The accessory’s cost expression always comes first.' };
  }
  const type = book.fighterTypes.get(fighterType);
  if (!type || !book.expansions.derive(expansionItems).has(thingKey(thing))) return [];

  const { house, name } = type;
  const holder = new Holder(book, { house: house ?? '' }, { fighterType });
  const winner = holder.expansionPrices(thing)?.[0];
  if (!winner?.source) return [];
  const where = house ? ` in ${titleOf(book, { section: 'houses', key: house })}` : '';
  const message = `${winner.detail} comes first, at ${book.currency.format(winner.amount)}, for every ${name}${where}.`;
  return { row, other: winner.source, message };
}

/** An entry can never win if it loses for every fighter type that uses its list. */
function entryFinding(book: Rulebook, entry: RowOf<'sharedListEntries'>): Finding | [] {
  const row = { section: 'sharedListEntries', key: entry.key } as const;
  const losses: Finding[] = [];
  for (const { key, name } of typesUsing(book, entry.list)) {
    const first = beatenBy(book, entry, key);
    const [loss] = [listPriceFinding(book, row, key, entry)].flat();
    if (loss) losses.push(loss);
    else if (!first) return [];
    else {
      const message = `${first.list?.name ?? 'Its own price'} comes first for ${name}.`;
      losses.push({ row, other: { section: first.section, key: first.key }, message });
    }
  }
  const [loss, ...others] = losses;
  if (!loss || others.every(({ message }) => message === loss.message)) return loss ?? [];
  return { ...loss, message: `${loss.message} It loses for the list’s other fighter types too.` };
}

/** Whether whatever meets `rule` must meet `wider` too. */
function implies(rule: ExpansionRule, wider: ExpansionRule): boolean {
  if (wider.house !== undefined) return rule.house === wider.house;
  const member = wider.fighterCategories ? 'fighterCategories' : 'values';
  return rule[member]?.every((value) => wider[member]?.includes(value)) ?? false;
}

function expansionPriceFindings(book: Rulebook, { key, rules, items }: RowOf<'expansions'>) {
  const row = { section: 'expansions', key } as const;
  return items.flatMap((item): Finding | [] => {
    const { cost } = item;
    if (cost === null) return [];
    const price = `Its ${book.currency.format(cost)} for ${itemTitle(book, item)}`;
    if (hasFormula(book, item)) {
      return { row, message: `${price} always comes after the accessory’s cost expression.` };
    }
    const cheaper = book.expansions
      .derive(expansionItems)
      .get(thingKey(item))
      ?.find(
        (rival) =>
          rival.cost !== null &&
          rival.cost < cost &&
          rival.expansion.rules.every((wider) => rules.some((rule) => implies(rule, wider))),
      )?.expansion;
    if (!cheaper) return [];
    const message = `${price} always loses to ${cheaper.name}, which applies whenever this does.`;
    return { row, other: { section: 'expansions', key: cheaper.key }, message };
  });
}

export function losingOverrides(book: Rulebook): Finding[] {
  return [
    ...[...book.houseOverrides]
      .filter(({ status, cost }) => status === 'active' && cost === null)
      .map(({ key }): Finding => ({
        row: { section: 'houseOverrides', key },
        message: 'It has no cost, so the base cost always applies.',
      })),
    ...(['equipmentListAccessories', 'equipmentListItems'] as const).flatMap((section) =>
      [...book[section]]
        .filter(setsAPrice)
        .flatMap((row) => listPriceFinding(book, { section, key: row.key }, row.fighterType, row)),
    ),
    ...[...book.sharedListEntries].filter(setsAPrice).flatMap((entry) => entryFinding(book, entry)),
    ...[...book.expansions]
      .filter(isActive)
      .flatMap((expansion) => expansionPriceFindings(book, expansion)),
  ];
}
