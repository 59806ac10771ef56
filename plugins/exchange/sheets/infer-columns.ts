import type { ImportSession } from '../matching/session.js';
import type { ImportQuestion } from '../views.js';
import { readCost } from './cost-cell.js';
import type { Layout } from './layout.js';
import { IGNORE, PRICES, STAT } from './map-columns.js';
import { holdsAmounts, holdsText, mostly, sampleOf, type SheetTable } from './table.js';
import { bracketedIn, isDiceHeader, isKnownHeader, isOtherPrice } from './vocabulary.js';
import { mentionsCost, wordOf } from './vocabulary.js';

const NONE = { value: 'none', label: 'None of them' };
const NAMING = ['name', 'equipment', 'accessory', 'upgrade', 'fighterType'];
/** A row that has only these says nothing that could be stored. */
const PLACING = [...NAMING, 'category', 'house', 'listOwner', 'list', 'collection', IGNORE];

const isSentence = (cell: string) => cell.endsWith('.') && cell.split(' ', 4).length > 3;

export const saysNothing = (roles: readonly string[]) =>
  roles.every((role) => PLACING.includes(role));

const isUnheaded = (header = '') => /^(Column \d+)?$/.test(header);

/** Names and amounts, with no header over the amounts, as a rulebook prints its lists. */
const isBareList = (table: SheetTable) =>
  isUnheaded(table.header.cells[1]) &&
  table.rows.every(({ cells }) => !cells.slice(2).some(Boolean)) &&
  holdsText(table, 0) &&
  holdsAmounts(table, 1);

/** Its amounts say that they are money, as `5 gc` does. */
export const isBarePriceList = (table: SheetTable) =>
  isBareList(table) && mostly(sampleOf(table, 1), (cell) => /\d ?[\p{L}\p{Sc}]/u.test(cell));

/** Gives the columns that a table cannot do without to those whose cells fit, whatever their header. */
export function inferColumns(session: ImportSession, table: SheetTable, layout: Layout): void {
  const { roles, ids, labels, chosen, doubts } = layout;
  const { cells } = table.header;
  const free = () =>
    [...roles.keys()].filter(
      (at) => roles[at] === IGNORE && !chosen[at] && !isDiceHeader(cells[at] ?? ''),
    );
  const lacking = (...wanted: string[]) =>
    wanted.some((role) => roles.includes(role))
      ? undefined
      : wanted.find((role) => labels.has(role));

  /** Without `isLikely` nothing is assumed, and the rows wait for an answer. */
  function settle(role: string, what: string, candidates: number[], isLikely: boolean): void {
    const options = candidates.map((at) => ({ value: ids[at] ?? '', label: `“${ids[at]}”` }));
    const question: ImportQuestion = {
      id: `${what}:${table.name}`,
      text: `Which column of “${table.name}” holds the ${what}?`,
      options: [...options, NONE],
      assumed: isLikely ? options[0]?.value : undefined,
    };
    doubts.push(question);
    const answer = session.questions.answers.get(question.id) ?? options[0]?.value;
    const column = candidates.find((at) => ids[at] === answer);
    if (column !== undefined) roles[column] = role;
  }

  /** Of several prices, the one to buy at is likely. */
  function settleCosts(role: string, candidates: number[]): void {
    const likely = candidates.filter((at) => !isOtherPrice(cells[at] ?? ''));
    settle(role, 'costs', [...new Set([...likely, ...candidates])], likely.length === 1);
  }

  // Headers are compared without their brackets, which here may say that it is another price.
  const priced = roles.findIndex((role) => role === 'cost' || role === 'baseCost');
  const [role = '', costHeader = ''] = [roles[priced], cells[priced]];
  const qualifier = chosen[priced] || roles.includes('key') ? '' : bracketedIn(costHeader);
  if (qualifier && readCost(`1 ${qualifier}`).is !== 'whole') {
    const rivals = free().filter((at) => wordOf(cells[at] ?? '') === wordOf(costHeader));
    if (isOtherPrice(qualifier) || rivals.some((at) => !isOtherPrice(cells[at] ?? ''))) {
      roles[priced] = IGNORE;
      settleCosts(role, [priced, ...rivals]);
    }
  }

  const cost = priced < 0 ? lacking('cost', 'baseCost') : undefined;
  if (cost && table.grid.format === 'page' && !chosen[1] && isBareList(table)) {
    if (isBarePriceList(table)) roles[1] = cost;
    else settle(cost, 'costs', [1], true);
    const [title] = cells;
    if (roles[0] === IGNORE && !isUnheaded(title)) layout.category = title;
  } else if (cost && !roles.includes('key')) {
    const amounts = free().filter(
      (at) => holdsAmounts(table, at) && !['', 'id', 'no'].includes(wordOf(cells[at] ?? '')),
    );
    const likely = amounts.filter((at) => mentionsCost(cells[at] ?? ''));
    const { name, sign } = session.book.currency;
    const [money] = amounts.filter((at) =>
      [name, sign].map(wordOf).includes(wordOf(cells[at] ?? '')),
    );
    if (money !== undefined) roles[money] = cost;
    else if (likely.length > 0) settleCosts(cost, likely);
    else if (
      amounts.length > 0 &&
      saysNothing(roles) &&
      roles.some((role) => NAMING.includes(role)) &&
      table.grid.format !== 'page'
    )
      settle(cost, 'costs', amounts, false);
  }

  const isPriced = roles.some((role) => ['cost', 'baseCost', PRICES].includes(role));
  const house = lacking('house', 'listOwner');
  const isHouse = (cell: string) => session.names.named('houses', cell).length > 0;
  const houses = free().find((at) => mostly(sampleOf(table, at), isHouse));
  if (
    house &&
    houses !== undefined &&
    isPriced &&
    ['equipment', 'fighterTypes'].includes(layout.kind)
  )
    roles[houses] = house;

  const name = roles.includes('key') ? undefined : lacking(...NAMING);
  const isOfNames = (at: number) =>
    holdsText(table, at) && !mostly(sampleOf(table, at), isSentence);
  // Failing any other, it may be one whose header means something else to us, as `Ammo` and `Type` do.
  const taken = [...roles.keys()].filter(
    (at) => !chosen[at] && [STAT, 'category', 'weaponProfile'].includes(roles[at] ?? ''),
  );
  const texts =
    [free(), taken].map((columns) => columns.filter(isOfNames)).find(({ length }) => length > 0) ??
    [];
  const [first] = texts;
  if (!name || !isPriced || first === undefined) return;
  const isPlain =
    texts.length === 1 &&
    roles[first] === IGNORE &&
    !isKnownHeader(session.book.sections, cells[first] ?? '');
  if (!isPlain) settle(name, 'names', texts, true);
  else roles[first] = name;
  // Such a column is often headed by what its items are.
  const header = cells[roles.indexOf(name)] ?? '';
  if (session.names.named('equipmentCategories', header).length > 0) layout.category = header;
}
