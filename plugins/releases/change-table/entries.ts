import { groupBy } from '../../../server/collections.js';
import { overlay, rowIdText, titleOf, titleOfChange, valueOf } from '../../content/index.js';
import type { ContentChange, FieldChange, RowId, Rulebook } from '../../content/index.js';
import type { Proposal } from '../drafts/proposal.js';
import type { ChangeSinceReview } from '../review/last-review.js';
import { fieldsInWords, kindOf, type Diff } from '../wording/diff.js';
import { flagsOf } from '../wording/flags.js';
import { pricesOf } from '../wording/prices.js';
import { asPart, referencesOf, type Part } from './owners.js';

export interface Remark {
  tone: 'danger' | 'warning';
  text: string;
}

/** A change, with all that sorting and filtering it need. */
export interface Entry {
  change: ContentChange & Partial<ChangeSinceReview>;
  title: string;
  kind: Diff['kind'];
  isPrice: boolean;
  part?: Part;
  /** Its owner, or itself if it is no part. */
  group: RowId & { id: string; title: string };
  /** What differs in a row that is neither new nor deleted, prices first. */
  fields: FieldChange[];
  remarks: Remark[];
}

export interface Entries {
  /** Names every row that the entries mention. */
  book: Rulebook;
  entries: Entry[];
}

const PRICE_FIELDS = ['cost', 'baseCost', 'costExpression', 'items'];

export const pricesFirst = (fields: readonly FieldChange[]) =>
  fields.toSorted(
    (one, other) =>
      Number(PRICE_FIELDS.includes(other.field)) - Number(PRICE_FIELDS.includes(one.field)),
  );

/** Whether something that could already be had gets another price. A new item's first one is not. */
function changesPrice(book: Rulebook, proposal: Proposal, change: ContentChange): boolean {
  const { section, before, after } = change;
  if (before && after && valueOf(before, 'costExpression') !== valueOf(after, 'costExpression')) {
    return true;
  }
  const [earlier, later] = [before, after].map((row) =>
    pricesOf(book, section, row?.status === 'active' ? row : null),
  );
  const differs = [...new Map([...(earlier ?? []), ...(later ?? [])])].some(([name, { usual }]) => {
    const [was, is] = [earlier?.get(name)?.cost ?? usual, later?.get(name)?.cost ?? usual];
    return was !== undefined && is !== undefined && was !== is;
  });
  if (!differs || (before && after)) return differs;
  const comesOrGoes = (row: RowId) => {
    const other = proposal.changeTo(row);
    return other && !(other.before && other.after);
  };
  return !referencesOf(book, change).some(({ row }) => comesOrGoes(row));
}

export function remarksOn(proposal: Proposal, isOpen: boolean): (row: RowId) => Remark[] {
  const problems = groupBy(isOpen ? proposal.problems : [], ({ change }) => change);
  return (row) => {
    const change = proposal.changeTo(row);
    if (!change) return [];
    return [
      ...(problems.get(change) ?? []).map(({ message }): Remark => ({
        tone: 'danger',
        text: message,
      })),
      ...flagsOf(proposal.names, change).map((text): Remark => ({ tone: 'warning', text })),
    ];
  };
}

const { compare } = new Intl.Collator('en', { numeric: true });

/** Price changes first. Then by section and name, with each row's parts right after it. */
function inReadingOrder({ sections: { names } }: Rulebook) {
  return (one: Entry, other: Entry) =>
    Number(other.isPrice) - Number(one.isPrice) ||
    names.indexOf(one.group.section) - names.indexOf(other.group.section) ||
    compare(one.group.title, other.group.title) ||
    compare(one.group.id, other.group.id) ||
    Number(Boolean(one.part)) - Number(Boolean(other.part)) ||
    names.indexOf(one.change.section) - names.indexOf(other.change.section) ||
    compare(one.title, other.title);
}

/** A release's own changes, or else those since a review. */
export function entriesOf(
  proposal: Proposal,
  isOpen: boolean,
  changes: readonly Entry['change'][] = proposal.changes,
): Entries {
  const gone = changes.filter(({ since, after }) => since === 'takenOut' && !after);
  const book = overlay(
    proposal.names,
    gone.map((change) => ({ ...change, row: change.before })),
  );
  const remarksOf = remarksOn(proposal, isOpen);
  const entries = changes.map((change): Entry => {
    const title = titleOfChange(book, change);
    const part = asPart(book, change);
    const { section, key } = part?.owner ?? change;
    const row = { section, key };
    return {
      change,
      title,
      kind: kindOf(change),
      isPrice: changesPrice(book, proposal, change),
      part,
      group: { ...row, id: rowIdText(row), title: part ? titleOf(book, row) : title },
      fields: change.before && change.after ? pricesFirst(fieldsInWords(book, change)) : [],
      remarks: remarksOf(change),
    };
  });
  return { book, entries: entries.sort(inReadingOrder(book)) };
}
