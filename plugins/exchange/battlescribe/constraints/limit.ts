import { groupBy } from '../../../../server/collections.js';
import type { GameRows } from '../rows/game-rows.js';
import { keyWithin } from '../rows/keys.js';
import { clipped, distinct, LIST_LENGTH } from '../rows/values.js';
import type { Bounds } from '../selections/amounts.js';
import type { UnmappedLog } from '../unmapped.js';

/** A limit of one house. */
export interface Limit extends Bounds {
  /** Tells it from the house's other limits, and stays the same when its figures change. */
  id: string;
  place: string;
  /** What is counted, as the files name it. */
  subject: string;
  /** Whether the subject is a group to choose from, and not one thing. */
  isGroup?: boolean;
  per?: 'fighter' | 'roster';
  equipment?: string[];
  fighterTypes?: string[];
  fighterCategories?: string[];
}

const NUMBERS = 'no one two three four five six seven eight nine ten'.split(' ');
const inWords = (number: number) => NUMBERS[number] ?? String(number);

/** Only a word that plainly takes an s gets one. */
const plural = (name: string) => (/(?<!\bof .*|m[ae])[a-gi-rtw]$/.test(name) ? `${name}s` : name);

function nameOf({ min, max, subject, isGroup, per }: Limit): string {
  const isOne = (max < Infinity ? max : min) === 1;
  const things = isGroup ? `from ${subject}` : isOne ? subject : plural(subject);
  const counted = per === 'roster' ? `${things} in a roster` : things;
  if (max === 0) return `${isGroup ? 'Nothing' : 'No'} ${counted}`;
  if (min === max) return `Exactly ${inWords(max)} ${counted}`;
  if (min === 0) return `At most ${inWords(max)} ${counted}`;
  const most = max < Infinity ? ` and at most ${inWords(max)}` : '';
  return `At least ${inWords(min)}${most} ${counted}`;
}

/** Fighter types that have the same limit share one row. */
export function addLimits(
  rows: GameRows,
  log: UnmappedLog,
  house: { key: string; name: string },
  limits: readonly Limit[],
): void {
  const binding = limits.filter(({ min, max }) => min > 0 || max < Infinity);
  for (const [id, versions] of groupBy(binding, (limit) => limit.id)) {
    const alike = groupBy(versions, ({ min, max, equipment }) => [min, max, equipment].join());
    for (const [index, same] of [...alike.values()].entries()) {
      const [limit] = same as [Limit];
      const { min, max, equipment = [], fighterCategories = [], per = 'roster', place } = limit;
      const fighterTypes = distinct(same.flatMap((each) => each.fighterTypes ?? []));
      const isWhole = Number.isSafeInteger(min) && (Number.isSafeInteger(max) || max === Infinity);
      if (min > max || !isWhole || Math.max(equipment.length, fighterTypes.length) > LIST_LENGTH) {
        log.add('otherLimit', `${place} (${nameOf(limit)})`);
        continue;
      }
      rows.add('limits', {
        key: keyWithin(house.key, 'limit', index > 0 ? `${id} ${fighterTypes[0]}` : id),
        place,
        stated: {
          name: clipped(`${nameOf(limit)} (${house.name})`),
          counts: limit.equipment ? 'equipment' : 'fighters',
          per,
          min: min || null,
          max: max < Infinity ? max : null,
          equipment,
          fighterTypes,
          fighterCategories,
          rules: [{ house: house.key }],
        },
      });
    }
  }
}
