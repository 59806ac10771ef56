import type { Modifier } from '../files/model.js';
import { numberIn } from '../files/parse-xml.js';
import type { Selection } from './selection.js';

/** How often a modifier applies, and whether a player's other choices could change that. */
export interface Verdict {
  times: number;
  certain: boolean;
}

/** Decides whether a modifier applies to a selection. */
export type Judge = (modifier: Modifier, selection: Selection) => Verdict;

export const isConditional = ({ conditions, repeats }: Modifier) =>
  conditions.length + repeats.length > 0;

/** Applies only what has no condition, so its results are the same for every fighter type. */
export const plainly: Judge = (modifier) =>
  isConditional(modifier) ? { times: 0, certain: false } : { times: 1, certain: true };

export interface Modified<Value> {
  value: Value;
  /** The modifiers that may apply otherwise than they were taken to. */
  doubts: Modifier[];
}

export interface Field<Value> {
  id: string;
  start: Value;
  change(this: void, value: Value, modifier: Modifier, times: number): Value;
}

/** The value of a field once the modifiers have had their turns. */
export function modified<Value>(
  selection: Selection,
  judge: Judge,
  { id, start, change }: Field<Value>,
  modifiers = selection.modifiers,
): Modified<Value> {
  let value = start;
  let doubts: Modifier[] = [];
  for (const modifier of modifiers) {
    if (modifier.field !== id || modifier.remote) continue;
    const { times, certain } = judge(modifier, selection);
    if (times > 0) value = change(value, modifier, times);
    if (!certain) doubts.push(modifier);
    else if (times > 0 && modifier.type === 'set') doubts = [];
  }
  return { value, doubts };
}

/** A kind of modifier that is not known here gives NaN, so that no figure is made up. */
export function changeNumber(value: number, modifier: Modifier, times: number): number {
  const by = numberIn(modifier.value);
  switch (modifier.type) {
    case 'set':
      return by;
    case 'increment':
      return value + by * times;
    case 'decrement':
      return value - by * times;
    case 'multiply':
      return value * by ** times;
    case 'divide':
      return value / by ** times;
    default:
      return NaN;
  }
}

/** In a stat such as `4+`, arithmetic changes the number and keeps the rest. */
export function changeText(text: string, modifier: Modifier, times: number): string {
  if (modifier.type === 'set') return modifier.value.trim();
  if (modifier.type === 'append') return `${text} ${modifier.value.trim()}`.trim();
  if (modifier.type === 'prepend') return `${modifier.value.trim()} ${text}`.trim();
  return text.replace(/-?\d+(\.\d+)?/, (number) => {
    const changed = changeNumber(Number(number), modifier, times);
    return Number.isFinite(changed) ? String(changed) : number;
  });
}

export const hiddenField = (start: boolean): Field<boolean> => ({
  id: 'hidden',
  start,
  change: (_, { value }) => value === 'true',
});

export const isHidden = (selection: Selection, judge: Judge): boolean => {
  const { entry, link } = selection;
  return modified(selection, judge, hiddenField(entry.hidden || !!link?.hidden)).value;
};

/** A link's own name may be stale, so only its modifiers can rename the entry. */
export function nameOf(selection: Selection, modifiers = selection.modifiers): string {
  const field = { id: 'name', start: selection.entry.name, change: changeText };
  return modified(selection, plainly, field, modifiers).value || 'Unnamed';
}
