import { reading } from '../../cli/entries/musterbook.js';
import type {
  FighterToCheck,
  Finding,
  Reach,
  RosterCheck,
  RosterToCheck,
  Rulebook,
} from '../../cli/entries/musterbook.js';
import { isListed, type Thing } from '../../cli/entries/pricing.js';
import { membersOf } from './members.js';

/** Games let fighters trade for such gear, so it does not make a roster illegal. */
const UNLISTED = {
  key: 'unlisted',
  name: 'Gear that is on none of its buyer’s lists',
  isBreach: false,
};

type Assignment = FighterToCheck['assignments'][number];

function findUnlisted(book: Rulebook, roster: RosterToCheck): Finding[] {
  const findings: Finding[] = [];

  /** `part` is the name that the assignment's `buyers` know it by. */
  function judge(holder: FighterToCheck, held: Assignment, part: string, thing: Thing) {
    const buyer = held.buyers[part];
    // The stash has no lists, so what was bought for it is judged by who now holds it.
    const isListedForBuyer =
      buyer?.fighterType && !book.fighterTypes.require(buyer.fighterType).isStash
        ? isListed(book, { ...roster, attributeValues: buyer.attributeValues }, buyer, thing)
        : isListed(book, roster, holder, thing);
    if (isListedForBuyer) return;
    findings.push({
      rule: UNLISTED,
      message: `${holder.name} has ${nameOf(book, held, thing)}, which is on none of its buyer’s lists.`,
      fighter: holder.key,
      subject: `${held.key}/${part}`,
    });
  }

  for (const holder of membersOf(roster)) {
    for (const held of holder.assignments) {
      const { equipment, fromDefault, linkedParent } = held;
      const given = fromDefault ? book.defaultAssignments.require(fromDefault) : undefined;
      if (!given && !linkedParent) judge(holder, held, 'base', { equipment });
      for (const weaponProfile of held.weaponProfiles) {
        const isFree = book.weaponProfiles.require(weaponProfile).cost === 0;
        if (isFree || given?.weaponProfiles.includes(weaponProfile)) continue;
        judge(holder, held, `weaponProfile:${weaponProfile}`, { equipment, weaponProfile });
      }
      for (const accessory of held.accessories) {
        if (given?.accessories.includes(accessory)) continue;
        judge(holder, held, `accessory:${accessory}`, { accessory });
      }
    }
  }
  return findings;
}

function nameOf(book: Rulebook, held: Assignment, { weaponProfile, accessory }: Thing): string {
  const { name } = book.equipment.require(held.equipment);
  if (accessory) return `${book.accessories.require(accessory).name} on ${name}`;
  const profile = weaponProfile && book.weaponProfiles.require(weaponProfile).name;
  return profile ? `${profile} for ${name}` : name;
}

/** The lines that hold a thing, for one type or for any. Upgrades come with their equipment. */
function linesOf({ equipment, weaponProfile, accessory }: Thing, fighterType?: string): Reach[] {
  if (accessory) return [{ lines: 'accessory', accessory, fighterType }];
  if (!equipment) return [];
  return [
    { lines: 'equipment', equipment, weaponProfile: weaponProfile ?? undefined, fighterType },
  ];
}

const linesOnList = (book: Rulebook, list: string, fighterType?: string) =>
  book.sharedListEntries.where('list', list).flatMap((entry) => linesOf(entry, fighterType));

const testCategories = (expansions: Rulebook['expansions']) =>
  [...expansions].some(({ rules }) => rules.some((rule) => rule.fighterCategories));

export const listsCheck: RosterCheck = {
  name: 'lists',
  find: findUnlisted,
  // Only being on a list matters, so a new price reaches nothing.
  reads: [
    reading('equipmentListItems', (row) => linesOf(row, row.fighterType), []),
    reading('equipmentListAccessories', (row) => linesOf(row, row.fighterType), []),
    reading('sharedListEntries', (row) => linesOf(row), []),
    reading('sharedLists', ({ key }, book) => linesOnList(book, key), []),
    reading(
      'fighterTypes',
      ({ key, lists = [] }, book) => lists.flatMap((list) => linesOnList(book, list, key)),
      [],
    ),
    // The category decides which expansions apply.
    reading(
      'fighterTypes',
      ({ key }, book) =>
        book.expansions.derive(testCategories)
          ? [{ lines: 'everything held', fighterType: key }]
          : [],
      ['category'],
    ),
    reading('expansions', ({ items }) => items.flatMap((item) => linesOf(item)), ['rules']),
    reading(
      'weaponProfiles',
      ({ key, equipment, cost }) => (cost === 0 ? [] : linesOf({ equipment, weaponProfile: key })),
      [],
    ),
    reading(
      'defaultAssignments',
      ({ key }) => [{ lines: 'converted default', defaultAssignment: key }],
      ['weaponProfiles', 'accessories'],
    ),
  ],
};
