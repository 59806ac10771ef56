import type { Constrained, DataFile, Force } from '../files/model.js';
import { countsSelections, FORCE_SCOPES, tightest } from '../selections/amounts.js';
import { changeNumber, isConditional } from '../selections/modifiers.js';
import type { Reader } from '../selections/selection.js';
import { constraintInWords, saysAnything } from './bounds.js';
import type { Limit } from './limit.js';

/** What the limits of a force need to know of a fighter type. */
export interface Member {
  key: string;
  category: string;
  /** The ids of its BattleScribe categories, the primary one first. */
  categories: readonly string[];
  standsAlone: boolean;
}

interface ForceBound {
  type: string;
  value: number;
  place: string;
}

/** The plain constraints of a category or a force, if what they count can be counted here. */
function boundsIn(reader: Reader, holder: Constrained, at: string, counted: readonly Member[]) {
  return holder.constraints.flatMap((constraint): ForceBound[] => {
    const { id, type, scope } = constraint;
    const own = holder.modifiers.filter(({ field }) => field === id);
    const value = own.reduce((sum, modifier) => changeNumber(sum, modifier, 1), constraint.value);
    const place = `${at} (${constraintInWords(reader, constraint)})`;
    const isCounted =
      counted.every((member) => member.standsAlone) || (type === 'min' && value === 1);
    const isForce = reader.game.files.some(({ forces }) =>
      forces.some((force) => force.id === scope),
    );
    const isWide = isForce || [...FORCE_SCOPES, 'parent', 'self'].includes(scope);
    if (own.some(isConditional)) reader.log.add('conditionalLimit', place);
    else if (!saysAnything(type, value)) return [];
    else if (countsSelections(constraint) && isWide && isCounted && counted.length > 0) {
      return [{ type, value, place }];
    } else reader.log.add('otherLimit', place);
    return [];
  });
}

/** The forces that a house's fighters can join, each with where it is written. */
function forcesOf({ game }: Reader, house: DataFile, members: readonly Member[]) {
  const forces = game
    .scopeOf(house)
    .flatMap(({ path, forces: own }) =>
      own
        .filter(({ hidden }) => !hidden)
        .map((force) => ({ ...force, place: `${path}: ${force.name}` })),
    );
  const primary = new Set(members.map(({ categories }) => categories[0]));
  const joined = forces.filter((force) =>
    force.categories.some(({ targetId }) => primary.has(targetId)),
  );
  return joined.length > 0 ? joined : forces;
}

/** Counting by category, where that comes to the same, also follows a fighter who is promoted. */
function whoIsCounted(counted: readonly Member[], members: readonly Member[]) {
  const category = counted[0]?.category;
  const isSame = members.every(
    (member) => (member.category === category) === counted.includes(member),
  );
  return isSame && category
    ? { fighterCategories: [category] }
    : { fighterTypes: counted.map(({ key }) => key) };
}

/** The limits that the game's forces and categories set on a house. */
export function forceLimitsOf(
  reader: Reader,
  house: DataFile,
  members: readonly Member[],
): Limit[] {
  const forces = forcesOf(reader, house, members);

  /** A roster does not say which force it is, so only what all of them demand is a limit. */
  function agreed(boundsOf: (force: Force & { place: string }) => ForceBound[]) {
    const all = forces.map(boundsOf);
    return all.flat().filter(({ type, value, place }) => {
      const isSame = (other: ForceBound) => other.type === type && other.value === value;
      const isAgreed = all.every((bounds) => bounds.some(isSame));
      if (!isAgreed) reader.log.add('conditionalLimit', place);
      return isAgreed;
    });
  }

  const ofCategories = reader.game.scopeOf(house).flatMap(({ path, categories }) =>
    categories.map((category): Limit => {
      const { id, name } = category;
      const place = `${path}: ${name}`;
      const counted = members.filter((member) => member.categories.includes(id));
      const linked = agreed((force) =>
        force.categories
          .filter(({ targetId }) => targetId === id)
          .flatMap((link) => boundsIn(reader, link, `${force.place} › ${name}`, counted)),
      );
      return {
        ...tightest([...boundsIn(reader, category, place, counted), ...linked]),
        ...whoIsCounted(counted, members),
        id: `category ${id}`,
        place,
        subject: name,
        isGroup: /(s|men)$/.test(name),
      };
    }),
  );
  const size = tightest(agreed((force) => boundsIn(reader, force, force.place, members)));
  return [...ofCategories, { ...size, id: 'size', place: house.path, subject: 'fighter' }];
}
