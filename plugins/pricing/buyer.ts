import { Holder } from './holder.js';
import type { Line, Tier } from './line.js';
import type { RecordedBuyer } from './roster.js';

/** These tiers give the same price whoever bought the part. */
const FOR_ANY_BUYER: readonly Tier[] = [
  'override',
  'linked',
  'default',
  'expression',
  'failedExpression',
];

/** A buyer as it was, in the holder's roster. */
export function asBuyer({ book, roster }: Holder, buyer: RecordedBuyer): Holder {
  const { house, fields } = roster;
  return new Holder(book, { house, fields, attributeValues: buyer.attributeValues }, buyer);
}

/** Says on a line whose prices it has, unless anyone would pay the same. */
export function namingBuyer(line: Line, holder: Holder, buyer: RecordedBuyer): Line {
  if (FOR_ANY_BUYER.includes(line.tier)) return line;
  const description = describeBuyer(holder, buyer);
  return { ...line, buyer: { fighterType: buyer.fighterType, description } };
}

export function sameAttributes(first: readonly string[], second: readonly string[]): boolean {
  return first.length === second.length && first.every((value) => second.includes(value));
}

const withArticle = (name: string) => `${/^[aeiou]/i.test(name) ? 'an' : 'a'} ${name}`;

/** "by a Warden with the legacy of a Stoker". */
function describeBuyer({ book, roster }: Holder, buyer: RecordedBuyer): string {
  const { fighterType, legacyFighterType, categoryOverride, attributeValues } = buyer;
  const type = fighterType === null ? null : book.fighterTypes.require(fighterType);
  const legacy = legacyFighterType === null ? null : book.fighterTypes.require(legacyFighterType);
  return [
    type && type.category !== 'STASH' ? `by ${withArticle(type.name)}` : 'for the stash',
    categoryOverride && `serving as ${categoryOverride.toLowerCase().replaceAll('_', ' ')}`,
    legacy && `with the legacy of ${withArticle(legacy.name)}`,
    !sameAttributes(attributeValues, roster.attributeValues ?? []) &&
      'under the roster’s earlier attributes',
  ]
    .filter(Boolean)
    .join(' ');
}
