import { idOf } from '../rows/keys.js';
import { boundsOf, FORCE_SCOPES, isLocal, tightest } from '../selections/amounts.js';
import { asHired } from '../selections/conditions.js';
import type { Hire } from '../selections/hires.js';
import { nameOf } from '../selections/modifiers.js';
import type { Selection } from '../selections/selection.js';
import { logBound, plainBoundsOf } from './bounds.js';
import type { Limit } from './limit.js';

/** From the model up to the unit, without the unit. */
const stepsOf = ({ model }: Hire) => model?.lineage().slice(0, -1) ?? [];

/** Whether each fighter of the type is one selection of the force, and not one of several models. */
export function standsAlone(hire: Hire): boolean {
  const isSingle = (step: Selection) =>
    boundsOf(step, asHired).max === 1 && (step.isGroup || hire.kinds === 1);
  return !hire.model || stepsOf(hire).some(isSingle);
}

/** The limits that a fighter type's own entries set on how many a roster has. */
export function hireLimitsOf(hire: Hire, key: string): Limit[] {
  const { root, model, concealed } = hire;
  return [root, ...stepsOf(hire)].map((selection) => {
    const countsFighters = selection === root ? standsAlone(hire) : selection === model;
    const bounds = plainBoundsOf(selection).filter((bound) => {
      const { constraint, type, value } = bound;
      if (isLocal(selection, constraint) && value === 1) return false;
      const scopes = selection === root ? [...FORCE_SCOPES, 'parent'] : FORCE_SCOPES;
      // One unit takes at least one model, however many it may have.
      const isCounted = countsFighters || (type === 'min' && value === 1);
      if (scopes.includes(constraint.scope) && isCounted && !(concealed && type === 'min')) {
        return true;
      }
      logBound(selection, bound);
      return false;
    });
    const { entry, place } = selection;
    const id = `hire ${idOf(entry)}`;
    return { ...tightest(bounds), id, place, subject: nameOf(selection), fighterTypes: [key] };
  });
}
