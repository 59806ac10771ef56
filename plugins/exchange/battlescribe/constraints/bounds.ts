import type { Constraint } from '../files/model.js';
import { boundOf, countsSelections, isLocal } from '../selections/amounts.js';
import { asHired } from '../selections/conditions.js';
import { amountOf, type Option } from '../selections/options.js';
import type { Reader, Selection } from '../selections/selection.js';
import type { Reason } from '../unmapped.js';

/** A constraint with the value that it has for this fighter. */
export interface Bound {
  constraint: Constraint;
  type: string;
  value: number;
}

/** False for the minimums of 0 and the maximums of -1 that editors leave behind. */
export const saysAnything = (type: string, value: number) => value >= (type === 'min' ? 1 : 0);

export function constraintInWords({ game }: Reader, constraint: Constraint): string {
  const { type, value, field, scope, percent } = constraint;
  const unit = field === 'selections' ? '' : ` ${game.nameOf(field) ?? field}`;
  return `${type} ${value}${percent ? '%' : ''}${unit} in ${game.nameOf(scope) ?? scope}`;
}

export function logBound(
  selection: Selection,
  { constraint }: Bound,
  reason: Reason = 'otherLimit',
) {
  const {
    entry,
    written,
    setting: { reader },
  } = selection;
  const place = reader.game.placeOf(entry.constraints.includes(constraint) ? entry : written);
  reader.log.add(reason, `${place} (${constraintInWords(reader, constraint)})`);
}

/** The constraints that are plain counts of selections. The others are logged. */
export function plainBoundsOf(selection: Selection): Bound[] {
  return selection.constraints.flatMap((constraint) => {
    const { value, doubts } = boundOf(selection, constraint, asHired);
    const bound = { constraint, type: constraint.type, value };
    if (doubts.length > 0) logBound(selection, bound, 'conditionalLimit');
    else if (saysAnything(bound.type, value)) {
      if (countsSelections(constraint) && /^(min|max)$/.test(bound.type)) return bound;
      logBound(selection, bound);
    }
    return [];
  });
}

/** Whether it needs no limit: a default meets the minimum, or nothing is held more than once. */
function isImplied(selection: Selection, { constraint, type, value }: Bound): boolean {
  if (selection.isGroup || !isLocal(selection, constraint)) return false;
  return type === 'min' ? amountOf(selection) >= value : value === 1;
}

/** Limits count equipment, and neither its parts nor abilities. */
export function logPartLimits({ selection, role }: Option): void {
  if (role === 'counter') return;
  for (const bound of plainBoundsOf(selection)) {
    if (!isImplied(selection, bound)) logBound(selection, bound);
  }
}
