import { z } from 'zod';
import { InvalidInput, parseInput } from '../../server/index.js';
import { foreignPart, noSuchRow, rowOf, titleOf } from '../content/index.js';
import type { RowId, Rulebook, SectionName } from '../content/index.js';
import { Holder, priceFighter, priceFor, type Line } from '../pricing/index.js';
import { inputShape, referencesIn, splitInput, withoutDefaults } from '../rosters/index.js';
import type { Question } from './question.js';
import { tiersConsidered, type Considered } from './tiers-considered.js';

export interface CheckedLine extends Pick<Line, 'kind' | 'name' | 'amount'> {
  /** In order of precedence. An upgrade on a ladder has none, and is the sum of its `rungs`. */
  tiers: Considered[];
  rungs: CheckedLine[];
}

export interface CheckedPrices {
  fighter: CheckedLine;
  item: { name: string; amount: number; offered: boolean; lines: CheckedLine[] } | null;
}

/** A quote, or why this rulebook cannot give one. */
export type Side = CheckedPrices | { obstacle: string };

export interface PriceCheck {
  live: Side;
  /** Null for someone who has no draft. */
  draft: Side | null;
}

function rowsNamed(book: Rulebook, question: Question): RowId[] {
  const ids = (section: SectionName, ...keys: (string | null)[]) =>
    keys.filter((key) => key !== null).map((key) => ({ section, key }));
  return [
    ...ids('houses', question.house),
    ...ids('fighterTypes', question.fighterType, question.legacyFighterType),
    ...ids('equipment', question.equipment),
    ...ids('weaponProfiles', ...question.weaponProfiles),
    ...ids('accessories', ...question.accessories),
    ...ids('upgrades', ...question.upgrades),
    ...referencesIn(book.sections.fieldsOf('rosters'), question.fields),
  ];
}

function foreignParts(book: Rulebook, { equipment, ...parts }: Question) {
  if (equipment === null) return [];
  return (['weaponProfiles', 'upgrades'] as const).flatMap((section) =>
    parts[section].flatMap((key) => foreignPart(book, { section, key }, equipment, section)),
  );
}

function quote(book: Rulebook, question: Question): CheckedPrices {
  const { equipment } = question;
  const holder = new Holder(book, question, question);
  const checked = (line: Line): CheckedLine => ({
    kind: line.kind,
    name: line.name,
    amount: line.amount,
    tiers: line.tier === 'ladder' ? [] : tiersConsidered(book, question, line),
    rungs: line.lines.map(checked),
  });

  const defaults = book.defaultAssignments.where('fighterType', question.fighterType);
  const bare = {
    ...question,
    key: '',
    name: '',
    fields: {},
    disabledDefaults: defaults.map(({ key }) => key),
  };
  const [base] = priceFighter(book, question, bare).lines;
  const fighter = checked(base as Line);
  if (equipment === null) return { fighter, item: null };
  const { name, amount, lines } = priceFor(book, question, question, { ...question, equipment });
  const offered = holder.isOffered({ equipment });
  return { fighter, item: { name, amount, offered, lines: lines.map(checked) } };
}

/** `edited` is the asker's own rulebook, which is the live one itself if they have no draft. */
export function checkPrice(live: Rulebook, edited: Rulebook, asked: Question): PriceCheck {
  const added = live.sections.fieldsOf('rosters');
  const values = parseInput(z.strictObject(inputShape(added)), asked.fields);
  const question = { ...asked, fields: withoutDefaults(added, splitInput(added, values).values) };
  const rows = rowsNamed(live, question);
  const unknown = rows.find((id) => !rowOf(live, id) && !rowOf(edited, id));
  if (unknown) throw InvalidInput.at('', noSuchRow(live, unknown));

  const side = (book: Rulebook, other: Rulebook, absence: string): Side => {
    const missing = rows.find((id) => !rowOf(book, id));
    if (missing) return { obstacle: `${titleOf(other, missing)} ${absence}.` };
    const [foreign] = foreignParts(book, question);
    return foreign ? { obstacle: foreign.message } : quote(book, question);
  };
  return {
    live: side(live, edited, 'exists only in the draft'),
    draft: edited === live ? null : side(edited, live, 'is deleted in the draft'),
  };
}
