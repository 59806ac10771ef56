// The browser and the command line both use this.
import { counted } from '../../../server/text.js';
import type { Legality, SomeRosters } from '../impact/schema.js';

export interface LegalityLine extends SomeRosters {
  /** "14 rosters would break “At most two Champions”". */
  words: string;
  tone: 'warning' | 'success' | 'info';
}

/** What some changes do to legality, as sentences with their rosters. Empty if they do nothing. */
export function legalityLines({ rules, legal }: Legality): LegalityLine[] {
  const line = (some: SomeRosters, tone: LegalityLine['tone'], what: string): LegalityLine[] =>
    some.rosters > 0
      ? [{ ...some, tone, words: `${counted(some.rosters, 'roster')} would ${what}` }]
      : [];
  const breaches = rules.filter(({ isBreach }) => isBreach);
  const others = rules.filter(({ isBreach }) => !isBreach);
  return [
    ...breaches.flatMap(({ title, added, worse }) => [
      ...line(added, 'warning', `break “${title}”`),
      ...line(worse, 'warning', `break “${title}” by more than before`),
    ]),
    ...line(legal, 'success', 'become legal'),
    ...breaches.flatMap(({ title, cleared }) =>
      line(cleared, 'success', `no longer break “${title}”`),
    ),
    ...others.flatMap(({ title, added, worse, cleared }) => [
      ...line(added, 'info', `get the note “${title}”`),
      ...line(worse, 'info', `have the note “${title}” made worse`),
      ...line(cleared, 'success', `lose a note “${title}”`),
    ]),
  ];
}
