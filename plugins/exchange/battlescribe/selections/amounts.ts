import type { Constraint, Query } from '../files/model.js';
import { changeNumber, isHidden, modified, type Judge } from './modifiers.js';
import type { Selection } from './selection.js';

/** A roster here is one force of one catalogue, so these all mean the same. */
export const FORCE_SCOPES = ['force', 'roster', 'primary-catalogue'];

export interface Bounds {
  min: number;
  max: number;
}

export function boundOf(selection: Selection, { id, value }: Constraint, judge: Judge) {
  return modified(selection, judge, { id, start: value, change: changeNumber });
}

/** The tightest of some constraints. A negative value stands for none. */
export function tightest(bounds: readonly { type: string; value: number }[]): Bounds {
  const valuesOf = (kind: string) =>
    bounds.filter(({ type, value }) => type === kind && value >= 0).map(({ value }) => value);
  return { min: Math.max(0, ...valuesOf('min')), max: Math.min(Infinity, ...valuesOf('max')) };
}

export const countsSelections = ({ field, percent }: Query) => field === 'selections' && !percent;

/** Whether a constraint counts within one fighter, and not across a force. */
export const isLocal = (selection: Selection, { scope }: Constraint) =>
  selection.owner !== undefined &&
  (['parent', 'self', 'root-entry'].includes(scope) ||
    selection.lineage().some((above) => above !== selection && above.hasId(scope)));

/** How few and how many of it its owner may have. */
export function boundsOf(selection: Selection, judge: Judge): Bounds {
  return tightest(
    selection.constraints
      .filter((constraint) => countsSelections(constraint) && isLocal(selection, constraint))
      .map((constraint) => ({ type: constraint.type, ...boundOf(selection, constraint, judge) })),
  );
}

/** An entry that comes with its owner. */
export interface Inclusion {
  selection: Selection;
  amount: number;
  /** The group that it is the default of, if it could be given up for another of the group. */
  choice?: Selection;
}

function inclusionsOf(selection: Selection, judge: Judge): Inclusion[] {
  const isHired = selection.leadsToModel;
  if (!isHired && isHidden(selection, judge)) return [];
  const { min } = boundsOf(selection, judge);
  if (!selection.isGroup) {
    const amount = isHired ? 1 : Math.ceil(min);
    return amount > 0 ? [{ selection, amount }] : [];
  }
  const required = includedWith(selection, judge);
  const lacking = Math.ceil(min) - required.reduce((sum, { amount }) => sum + amount, 0);
  if (lacking <= 0 || isHired) return required;

  const options = optionsOf(selection, judge);
  const defaultId = selection.link?.defaultId ?? selection.entry.defaultId;
  const isOnly = options.length === 1;
  const chosen = isOnly ? options[0] : options.find((option) => option.hasId(defaultId));
  if (!chosen) return required;
  return [
    ...required,
    { selection: chosen, amount: lacking, choice: isOnly ? undefined : selection },
  ];
}

/** The visible entries of a group, with those of the groups in it. */
export function optionsOf(selection: Selection, judge: Judge): Selection[] {
  return selection.children
    .filter((child) => !isHidden(child, judge))
    .flatMap((child) => (child.isGroup ? optionsOf(child, judge) : child));
}

/** What BattleScribe selects by itself along with an entry: its minimums, and groups' defaults. */
export function includedWith(selection: Selection, judge: Judge): Inclusion[] {
  return selection.children.flatMap((child) => inclusionsOf(child, judge));
}
