import { counted } from '../../../server/index.js';
import type { ContentRow, FieldChange, RowId, Rulebook } from '../../content/index.js';
import { fieldsInWords, priceInWords } from '../wording/diff.js';
import { pricesOf } from '../wording/prices.js';
import { pricesFirst, type Entry, type Remark } from './entries.js';

type Values = Omit<FieldChange, 'field'>;

export interface ChangeLine extends RowId, Pick<Entry, 'title' | 'kind'> {
  is: 'change';
  name: string;
  label: string;
  isPart: boolean;
  since: Entry['change']['since'];
  /** A deleted row, which can be retired instead. */
  before: ContentRow | null;
  /** Its first field that differs, or else the whole of a new or deleted row in a few words. */
  values: Values | string;
}

/** One line of the table. All are equally high, so that a line's place follows from its number. */
export type Line =
  | ChangeLine
  | { is: 'heading'; text: string }
  | { is: 'owner'; name: string; label: string }
  | { is: 'field'; values: Values }
  | ({ is: 'remark' } & Remark);

const LONG_TEXT = 24;
const SAID_BARE = ['cost', 'baseCost', 'category', 'stats', 'traits'];

/** Leaves out what two long texts start and end with alike, so that a narrow cell shows the rest. */
export function whereTheyDiffer({ label, before, after }: Values): Values {
  if (before === null || after === null || Math.max(before.length, after.length) <= LONG_TEXT) {
    return { label, before, after };
  }
  const words = [before, after].map((text) => text.split(/(?<=\s)/)) as [string[], string[]];
  const shortest = Math.min(...words.map(({ length }) => length));
  const isAlike = (at: number) => words[0].at(at) === words[1].at(at);
  let [start, end] = [0, 0];
  while (start < shortest && isAlike(start)) start += 1;
  while (start + end < shortest && isAlike(-end - 1)) end += 1;
  // One word on each side stays, such as the name of a stat.
  [start, end] = [Math.max(start - 1, 0), Math.max(end - 1, 0)];
  const cut = (all: string[]) =>
    (start ? '… ' : '') + all.slice(start, all.length - end).join('') + (end ? '…' : '');
  return { label, before: cut(words[0]), after: cut(words[1]) };
}

/** An override that comes or goes takes the place of the usual price, or gives it back. */
function againstUsualPrice(book: Rulebook, { change, isPrice }: Entry): Values | undefined {
  const price = pricesOf(book, change.section, change.after ?? change.before).get('');
  if (!isPrice || price?.usual === undefined) return undefined;
  const [usual, own] = [
    `${priceInWords(book, price.usual)} usually`,
    priceInWords(book, price.cost),
  ];
  return { label: 'Cost', before: change.after ? usual : own, after: change.after ? own : usual };
}

/** It leaves out the source and the page, which the rows of one release mostly share. */
function inFewWords(book: Rulebook, { change, part }: Entry): string {
  const untold = [...(part?.told ?? ['name']), 'source', 'page'];
  const price = pricesOf(book, change.section, change.after ?? change.before).get('');
  const words = pricesFirst(fieldsInWords(book, change))
    .filter(({ field }) => !untold.includes(field))
    .map(({ field, label, before, after }) => {
      const value = after ?? before;
      return SAID_BARE.includes(field) ? value : `${label}: ${value}`;
    });
  const usual = price?.cost === null && price.usual !== undefined;
  return [...(usual ? [`${priceInWords(book, price.usual)}, as usual`] : []), ...words].join(' · ');
}

function changeLine(book: Rulebook, entry: Entry): ChangeLine {
  const { change, title, kind, part, fields } = entry;
  const { section, key, since } = change;
  return {
    ...{ is: 'change', section, key, title, kind, since },
    name: part?.name ?? title,
    label: book.sections.get(section).label,
    isPart: part !== undefined,
    before: change.after ? null : change.before,
    values: fields[0]
      ? whereTheyDiffer(fields[0])
      : (againstUsualPrice(book, entry) ?? inFewWords(book, entry)),
  };
}

/** Each line is put into words only when it is called for, as few of them are ever on screen. */
export function linesOf(book: Rulebook, entries: readonly Entry[]): (() => Line)[] {
  const prices = entries.filter(({ isPrice }) => isPrice).length;
  const heading = ({ isPrice }: Entry) =>
    isPrice ? counted(prices, 'price change') : counted(entries.length - prices, 'other change');

  return entries.flatMap((entry, index) => {
    const { group, part, fields, remarks } = entry;
    const previous = entries[index - 1];
    const startsBand = previous?.isPrice !== entry.isPrice;
    const lines: (() => Line)[] = [];
    if (startsBand && prices > 0 && prices < entries.length) {
      lines.push(() => ({ is: 'heading', text: heading(entry) }));
    }
    if (part && (startsBand || previous.group.id !== group.id)) {
      const { label } = book.sections.get(group.section);
      lines.push(() => ({ is: 'owner', name: group.title, label }));
    }
    return [
      ...lines,
      () => changeLine(book, entry),
      ...fields
        .slice(1)
        .map((field) => (): Line => ({ is: 'field', values: whereTheyDiffer(field) })),
      ...remarks.map((remark) => (): Line => ({ is: 'remark', ...remark })),
    ];
  });
}
