import type { Questions } from '../matching/questions.js';
import { comparable } from '../sheets/names.js';
import type { Named } from './files/model.js';
import { numberIn } from './files/parse-xml.js';
import type { Game } from './game.js';
import type { UnmappedLog } from './unmapped.js';

/** The cost types that anything costs any of, the one with the largest sum first. */
function costTypesInUse(game: Game, declared: readonly Named[]): Named[] {
  const sums = new Map<string, Named & { sum: number }>();
  const add = ({ id, name }: Named, value: number | null) => {
    if (value === 0) return;
    const sum = (sums.get(id)?.sum ?? 0) + (Math.abs(value ?? 0) || 0);
    sums.set(id, { id, name: declared.find((type) => type.id === id)?.name || name || id, sum });
  };
  for (const { costs, modifiers } of game.entries) {
    for (const cost of costs) add(cost, cost.value);
    for (const { field, value } of modifiers) {
      const type = declared.find(({ id }) => id === field);
      if (type) add(type, numberIn(value));
    }
  }
  return [...sums.values()].sort((one, other) => other.sum - one.sum);
}

function logOtherCosts(game: Game, others: readonly Named[], log: UnmappedLog): void {
  for (const entry of game.entries) {
    for (const { id, name } of others) {
      const cost = entry.costs.find((each) => each.id === id && each.value !== 0);
      if (cost || entry.modifiers.some(({ field }) => field === id)) {
        log.add('otherCurrency', `${game.placeOf(entry)} (${cost?.value ?? 'some'} ${name})`);
      }
    }
  }
}

/** The id of the cost type that is money, or why there is none. It asks only if there is a doubt. */
export function findMoney(
  game: Game,
  { chosen, questions, log }: { chosen?: string; questions: Questions; log: UnmappedLog },
): { id: string } | { problem: string } {
  const declared = game.files.flatMap(({ costTypes }) => costTypes);
  const used = costTypesInUse(game, declared);
  const names = used.map(({ name }) => name);
  const text = 'Which of this game’s cost types is its money?';
  const options = used.map(({ id, name }) => ({
    value: names.indexOf(name) === names.lastIndexOf(name) ? name : id,
    label: name,
  }));
  const answer =
    chosen ??
    (used.length > 1
      ? questions.offer({ id: 'money', text, options, suggested: options[0]?.value })
      : (used[0]?.id ?? ''));
  if (answer === undefined)
    return { problem: `Say which cost type is this game’s money: ${names.join(', ')}.` };
  if (answer === '' && used.length === 0) return { id: '' };

  const known = [...used, ...declared];
  const money =
    known.find(({ id }) => id === answer) ??
    known.find(({ name }) => comparable(name) === comparable(answer));
  if (!money) {
    const all = [...new Set(known.map(({ name }) => name))].join(', ') || 'none';
    return { problem: `This game has no cost type “${answer}”. It has: ${all}.` };
  }
  if (used.length > 0 && !used.includes(money)) {
    return {
      problem: `Nothing in this game costs any ${money.name}. Choose ${names.join(' or ')}.`,
    };
  }
  const others = used.filter((type) => type !== money);
  logOtherCosts(game, others, log);
  return money;
}
