import { currency } from '../../pricing/screens/index.js';
import type { HistoryChoices } from '../history-choices.js';
import { endOfDay, startOfDay } from './days.js';

const FILTERS = ['from', 'to', 'fighter', 'kind', 'creditsOnly'] as const;

/** As the page's address has it, with '' for what is not set. `from` and `to` are days. */
export type HistoryFilter = Record<(typeof FILTERS)[number], string>;

export function filterIn(address: URLSearchParams): HistoryFilter {
  return Object.fromEntries(
    FILTERS.map((name) => [name, address.get(name) ?? '']),
  ) as HistoryFilter;
}

export const isFiltered = (filter: HistoryFilter) => FILTERS.some((name) => filter[name] !== '');

/** What to ask the ledger's route. Both days are included whole. */
export function ledgerQueryOf({ from, to, ...others }: HistoryFilter) {
  return { ...others, from: startOfDay(from), to: endOfDay(to) };
}

/** Several kinds of entry are one thing to whoever reads the history. */
const KIND_GROUPS: Record<string, readonly string[]> = {
  'Price changes': ['recalculation'],
  'Merged duplicates': ['merge'],
  Hiring: ['hire', 'cloneFighter'],
  Purchases: ['buy', 'addProfile', 'addAccessory', 'setUpgrades'],
  'Sales and removals': ['sell', 'remove', 'removeProfile', 'removeAccessory'],
  'Moves of equipment': ['move'],
  'Default equipment': ['convertDefault', 'disableDefault', 'enableDefault'],
  Advancements: ['addAdvancement', 'archiveAdvancement'],
  'Archiving and deleting': ['archiveFighter', 'restoreFighter', 'deleteFighter'],
  'Edits and costs set by hand': ['editRoster', 'setAttributes', 'editFighter', 'setOverrides'],
  'Income and spending': ['changeCredits'],
  'Status changes': ['transition'],
  'Proceeds from captives': ['captive'],
  Undoing: ['undo'],
  'Creation and imports': ['createRoster', 'cloneRoster', 'import'],
  Repairs: ['discrepancy', 'repair'],
  'Changes by plugins': ['directWrite'],
  'Gear repriced for its holder': ['forgetBuyers'],
};

/** The groups that have any of these kinds. A kind that is in none stands by itself. */
export function kindChoices(kinds: readonly string[]) {
  const grouped = Object.values(KIND_GROUPS).flat();
  return [
    ...Object.entries(KIND_GROUPS)
      .filter(([, own]) => own.some((kind) => kinds.includes(kind)))
      .map(([label, own]) => ({ value: own.join(), label })),
    ...kinds
      .filter((kind) => !grouped.includes(kind))
      .map((kind) => ({ value: kind, label: kind })),
  ];
}

/** "from 2026-03-01, Dusk, credits only", or '' for all of the history. */
export function filterInWords(filter: HistoryFilter, { fighters, kinds }: HistoryChoices): string {
  const { from, to, fighter, kind, creditsOnly } = filter;
  return [
    from && `from ${from}`,
    to && `until ${to}`,
    fighters.find(({ key }) => key === fighter)?.name ?? fighter,
    kindChoices(kinds)
      .find(({ value }) => value === kind)
      ?.label.toLowerCase() ?? kind,
    creditsOnly && `${currency.name} only`,
  ]
    .filter(Boolean)
    .join(', ');
}
