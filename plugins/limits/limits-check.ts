import { reading } from '../../cli/entries/musterbook.js';
import type {
  FighterToCheck,
  Finding,
  Reach,
  RosterCheck,
  RosterToCheck,
  RowOf,
  Rulebook,
} from '../../cli/entries/musterbook.js';
import { virtualAssignments } from '../../cli/entries/pricing.js';
import { appliesTo, limitsOfHouse } from './limit-index.js';
import { membersOf } from './members.js';
import { limits, slotsOf, type Limit } from './section.js';
import { breachInWords } from './wording.js';

/** A fighter or an item that a limit counts. */
type Counted = FighterToCheck | RowOf<'equipment'>;

function countsItem({ equipment, equipmentCategories }: Limit, item: RowOf<'equipment'>): boolean {
  return (
    equipment.length + equipmentCategories.length === 0 ||
    equipmentCategories.includes(item.category) ||
    equipment.includes(item.key)
  );
}

function breachOf(
  limit: Limit,
  counted: readonly Counted[],
  fighter?: FighterToCheck,
): Finding | null {
  const { key, name, counts, min, max } = limit;
  const count =
    counts === 'slots'
      ? counted.reduce((sum, item) => sum + slotsOf(item as RowOf<'equipment'>), 0)
      : counted.length;
  const [short, over] = [(min ?? 0) - count, count - (max ?? Infinity)];
  if (short <= 0 && over <= 0) return null;
  const names = counted.map((each) => each.name);
  return {
    rule: { key, name, isBreach: true },
    message: breachInWords(limit, fighter?.name ?? 'The roster', count, names),
    fighter: fighter?.key,
    // Going from too few to too many is a new breach.
    subject: `${short > 0 ? 'min' : 'max'}${fighter ? `/${fighter.key}` : ''}`,
    by: Math.max(short, over),
  };
}

function findBreaches(book: Rulebook, roster: RosterToCheck): Finding[] {
  const ofHouse = limitsOfHouse(book, roster.house);
  if (ofHouse.all.length === 0) return [];
  const required = ofHouse.required.filter((limit) => appliesTo(roster, limit));
  const inRoster = new Map<Limit, Counted[]>(required.map((limit) => [limit, []]));
  const ofFighters = [];

  for (const fighter of membersOf(roster)) {
    let gear: RowOf<'equipment'>[] | undefined;
    for (const limit of ofHouse.concerning(book, fighter)) {
      if (!appliesTo(roster, limit)) continue;
      let counted: Counted[] = [fighter];
      if (limit.counts !== 'fighters') {
        gear ??= virtualAssignments(book, fighter).map((held) =>
          book.equipment.require(held.equipment),
        );
        counted = gear.filter((item) => countsItem(limit, item));
      }
      if (limit.per === 'fighter') ofFighters.push(breachOf(limit, counted, fighter));
      else if (inRoster.has(limit)) inRoster.get(limit)?.push(...counted);
      else inRoster.set(limit, counted);
    }
  }
  const ofRoster = [...inRoster].map(([limit, counted]) => breachOf(limit, counted));
  return [...ofRoster, ...ofFighters].filter((breach) => breach !== null);
}

const fightersOf = (fighterType: string): Reach => ({ lines: 'base', fighterType });

/** A rulebook without limits has no breaches, whatever else changes in it. */
const ifLimited = (book: Rulebook, reaches: Reach[]) => (limits.in(book).size > 0 ? reaches : []);

export const limitsCheck: RosterCheck = {
  name: 'limits',
  find: findBreaches,
  reads: [
    reading(limits, () => [{ lines: 'all' }]),
    reading('fighterTypes', ({ key }, book) => ifLimited(book, [fightersOf(key)]), ['category']),
    reading(
      'equipment',
      ({ key }, book) =>
        ifLimited(book, [
          { lines: 'equipment', equipment: key },
          ...book.defaultAssignments
            .where('equipment', key)
            .map((row) => fightersOf(row.fighterType)),
        ]),
      ['category', 'slots'],
    ),
    reading('defaultAssignments', (row, book) => ifLimited(book, [fightersOf(row.fighterType)]), [
      'equipment',
      'withdrawn',
    ]),
  ],
};
