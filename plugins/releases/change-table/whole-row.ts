import { titleOfChange } from '../../content/index.js';
import type { ContentChange, FieldChange } from '../../content/index.js';
import type { Proposal } from '../drafts/proposal.js';
import { fieldsInWords, kindOf } from '../wording/diff.js';
import { remarksOn } from './entries.js';

/** One change in full: the fields that differ, among the others that its row has filled in. */
export function wholeRow(proposal: Proposal, isOpen: boolean, change: ContentChange) {
  const { names: book } = proposal;
  const { section, key, after } = change;
  const { label, fields } = book.sections.get(section);
  const differing = fieldsInWords(book, change);
  const filled = after ? fieldsInWords(book, { ...change, before: null }) : [];
  const told = Object.keys(fields).flatMap((name): FieldChange[] => {
    const own = (list: FieldChange[]) => list.filter(({ field }) => field === name);
    if (own(differing).length > 0) return own(differing);
    return own(filled).map((same) => ({ ...same, before: same.after }));
  });
  return {
    ...{ section, key, label },
    title: titleOfChange(book, change),
    kind: kindOf(change),
    fields: told,
    remarks: remarksOn(proposal, isOpen)(change),
  };
}

export type WholeRow = ReturnType<typeof wholeRow>;
