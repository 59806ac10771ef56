import { groupBy } from '../../../../server/collections.js';
import { idOf } from '../rows/keys.js';
import { distinct } from '../rows/values.js';
import { FORCE_SCOPES, isLocal, optionsOf, tightest } from '../selections/amounts.js';
import { asHired } from '../selections/conditions.js';
import { nameOf } from '../selections/modifiers.js';
import { isFixed, type Option } from '../selections/options.js';
import type { Selection } from '../selections/selection.js';
import { logBound, logPartLimits, plainBoundsOf, type Bound } from './bounds.js';
import type { Limit } from './limit.js';

/** `elsewhere` are the fighter's other ways to the same equipment. */
function boundsFor({ selection, amount }: Option, elsewhere: readonly Selection[]): Bound[] {
  return plainBoundsOf(selection).filter((bound) => {
    const { constraint, type } = bound;
    const local = isLocal(selection, constraint);
    if (!selection.isGroup && local && amount > 0 && (type === 'min' || isFixed(selection))) {
      return false;
    }
    // A limit counts what a fighter holds, and cannot tell by which way it was bought.
    const holdsEverywhere = elsewhere.every((route) => route.constraints.includes(constraint));
    const isDue = type === 'max' || (local && amount > 0);
    if (holdsEverywhere && isDue && (local || FORCE_SCOPES.includes(constraint.scope))) return true;
    logBound(selection, bound);
    return false;
  });
}

/** The limits on what one fighter type holds. `keys` has the equipment of each selection of gear. */
export function gearLimitsOf(
  fighterType: string,
  options: readonly Option[],
  keys: ReadonlyMap<Selection, string>,
): Limit[] {
  const visible = options.filter((option) => option.visible && !option.selection.leadsToModel);
  const gear = visible.flatMap(({ selection }) => (keys.has(selection) ? selection : []));
  const routes = groupBy(gear, (selection) => keys.get(selection) ?? '');

  return visible.flatMap((option) => {
    const { selection } = option;
    const { isGroup, place } = selection;
    if (selection.constraints.length === 0) return [];
    const members = isGroup ? optionsOf(selection, asHired) : [selection];
    if (members.length === 0 || !members.every((member) => keys.has(member))) {
      logPartLimits(option);
      return [];
    }
    const equipment = distinct(members.map((member) => keys.get(member) ?? '')).sort();
    const elsewhere = equipment
      .flatMap((key) => routes.get(key) ?? [])
      .filter((route) => !members.includes(route));
    const byScope = groupBy(boundsFor(option, elsewhere), ({ constraint }) =>
      isLocal(selection, constraint) ? ('fighter' as const) : ('roster' as const),
    );
    return [...byScope].map(([per, bounds]) => ({
      ...tightest(bounds),
      id: `${per} ${isGroup ? idOf(selection.entry) : equipment.join()}`,
      subject: nameOf(selection),
      fighterTypes: [fighterType],
      ...{ place, isGroup, per, equipment },
    }));
  });
}
