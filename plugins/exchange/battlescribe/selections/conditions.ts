import type { Comparison, Condition, Modifier, Query } from '../files/model.js';
import { countsSelections, FORCE_SCOPES, includedWith } from './amounts.js';
import { isConditional, plainly, type Judge } from './modifiers.js';
import { remembered, type Selection } from './selection.js';

interface Truth {
  holds: boolean;
  certain: boolean;
}

const UNKNOWN: Truth = { holds: false, certain: false };

const COMPARISONS: Partial<Record<string, (count: number, value: number) => boolean>> = {
  lessThan: (count, value) => count < value,
  greaterThan: (count, value) => count > value,
  equalTo: (count, value) => count === value,
  notEqualTo: (count, value) => count !== value,
  atLeast: (count, value) => count >= value,
  atMost: (count, value) => count <= value,
};

/** The ids of its categories, the primary one first. */
export function categoriesOf(selection: Selection): readonly string[] {
  if (selection.categories) return selection.categories;
  const links = selection.categoryLinks;
  // Set before the modifiers are judged, whose conditions may ask for these very categories.
  let ids = [...links.filter(({ primary }) => primary), ...links].map(({ targetId }) => targetId);
  selection.categories = ids;
  for (const modifier of selection.modifiers) {
    const { field, remote, type, value } = modifier;
    if (field !== 'category' || remote || asHired(modifier, selection).times === 0) continue;
    if (type === 'add') ids = [...ids, value];
    else if (type === 'set-primary') ids = [value, ...ids];
    else if (type === 'remove') ids = ids.filter((id) => id !== value);
  }
  return (selection.categories = ids);
}

const isA = (selection: Selection, id: string) =>
  id === 'any' ||
  id === selection.entry.type ||
  selection.hasId(id) ||
  categoriesOf(selection).includes(id);

/** The selections that a scope stands for. None stands for the force. */
function scopeOf(selection: Selection, scope: string): Selection[] {
  const lineage = selection.lineage();
  switch (scope) {
    case 'self':
      return [selection];
    case 'parent':
      return selection.owner ? [selection.owner] : [];
    case 'ancestor':
      return lineage.slice(1);
    case 'root-entry':
    case 'primary-category':
      return [selection.root];
    case 'model-or-unit':
      return lineage.filter((each) => isA(each, 'model') || isA(each, 'unit')).slice(0, 1);
    default:
      return lineage.filter((each) => isA(each, scope)).slice(0, 1);
  }
}

function isInstance(selection: Selection, { scope, childId }: Query): Truth {
  const isForce = FORCE_SCOPES.includes(scope) || (scope === 'parent' && !selection.owner);
  if (!isForce) {
    return { holds: scopeOf(selection, scope).some((each) => isA(each, childId)), certain: true };
  }
  const { house, reader } = selection.setting;
  const forces = reader.game.scopeOf(house).flatMap((file) => file.forces);
  if (!forces.some(({ id }) => id === childId)) {
    return { holds: childId === house.id || childId === house.systemId, certain: true };
  }
  return forces.length === 1 ? { holds: true, certain: true } : UNKNOWN;
}

const plainlyIncluded = remembered((selection) => includedWith(selection, plainly));

/** An entry counts for the groups that it was chosen from, too. */
function matches(selection: Selection, id: string): boolean {
  const { parent } = selection;
  return isA(selection, id) || (parent?.isGroup === true && matches(parent, id));
}

/** How many there are with nothing chosen but `selection` and what it takes to get to it. */
function countOf(selection: Selection, { scope, childId, deep }: Query): number {
  const path = selection.lineage().filter(({ isGroup }) => !isGroup);
  const countIn = (owner: Selection): number => {
    const held = plainlyIncluded(owner);
    const next = path[path.indexOf(owner) - 1];
    const isExtra = next && !held.some((inclusion) => inclusion.selection === next);
    return [...held, ...(isExtra ? [{ selection: next, amount: 1 }] : [])].reduce(
      (sum, { selection: child, amount }) =>
        sum + amount * (Number(matches(child, childId)) + (deep ? countIn(child) : 0)),
      0,
    );
  };
  const [within] = scopeOf(selection, scope);
  if (within) return countIn(within);
  const { root } = selection;
  const isForce = FORCE_SCOPES.includes(scope) || scope === 'parent';
  return isForce ? Number(isA(root, childId)) + (deep ? countIn(root) : 0) : 0;
}

function compare(selection: Selection, comparison: Comparison): Truth {
  const { type, value } = comparison;
  if (type === 'instanceOf' || type === 'notInstanceOf') {
    const { holds, certain } = isInstance(selection, comparison);
    return { holds: holds === (type === 'instanceOf'), certain };
  }
  const test = COMPARISONS[type];
  if (!test || !countsSelections(comparison)) return UNKNOWN;
  return { holds: test(countOf(selection, comparison), value), certain: false };
}

function truthOf(selection: Selection, condition: Condition): Truth {
  if (!('conditions' in condition)) return compare(selection, condition);
  const { type, conditions } = condition;
  if (type !== 'and' && type !== 'or') return UNKNOWN;
  if (conditions.length === 0) return { holds: true, certain: true };
  const truths = conditions.map((member) => truthOf(selection, member));
  // One true member decides an "or", and one false member an "and".
  const deciding = truths.filter(({ holds }) => holds === (type === 'or'));
  return deciding.length > 0
    ? { holds: type === 'or', certain: deciding.some(({ certain }) => certain) }
    : { holds: type === 'and', certain: truths.every(({ certain }) => certain) };
}

/**
 * Judges as BattleScribe would for a fighter that was just hired, alone in its force, with nothing
 * chosen but this selection. What the fighter is, and its house, are certain. Any count is not.
 */
export const asHired: Judge = (modifier, selection) => {
  if (!isConditional(modifier)) return { times: 1, certain: true };
  const { conditions, repeats } = modifier;
  const { holds, certain } = truthOf(selection, { type: 'and', conditions });
  if (!holds || repeats.length === 0) return { times: Number(holds), certain };
  const times = repeats.reduce((sum, repeat) => {
    const steps = countsSelections(repeat) ? countOf(selection, repeat) / repeat.value : 0;
    const whole = Number.isFinite(steps) ? Math[repeat.roundUp ? 'ceil' : 'floor'](steps) : 0;
    return sum + whole * repeat.repeats;
  }, 0);
  return { times, certain: false };
};

/** The ids of everything that a modifier's conditions and repeats look for. */
export function subjectsOf({ conditions, repeats }: Modifier): string[] {
  const within = (condition: Condition): string[] =>
    'conditions' in condition ? condition.conditions.flatMap(within) : [condition.childId];
  return [...new Set([...conditions.flatMap(within), ...repeats.map(({ childId }) => childId)])];
}
