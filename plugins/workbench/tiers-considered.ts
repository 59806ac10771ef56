import { listsOf, rulesInWords, titleOf, type RowId, type Rulebook } from '../content/index.js';
import { rulesOf, thingKey } from '../pricing/index.js';
import type { Line, Offer, PricedKind, Tier } from '../pricing/index.js';
import { listColumn } from './list-column.js';
import { cellOf, thingOf, type PricedThing } from './price-cell.js';
import type { Question } from './question.js';

/** One tier's part in a price. */
export interface Considered {
  label: string;
  outcome: 'won' | 'beaten' | 'silent';
  amount: number | null;
  note?: string;
  source?: RowId | null;
}

type Silence = Pick<Considered, 'note' | 'source'>;

/** For each kind of line that tiers price: their name for it, and the section of its row. */
const SUBJECTS: Partial<Record<Line['kind'], [PricedKind, PricedThing['section']]>> = {
  base: ['fighterType', 'fighterTypes'],
  equipment: ['equipment', 'equipment'],
  weaponProfile: ['weaponProfile', 'weaponProfiles'],
  accessory: ['accessory', 'accessories'],
  upgrade: ['upgrade', 'upgrades'],
  rung: ['upgrade', 'upgrades'],
};

function noteOn({ currency }: Rulebook, { tier, detail }: Offer): string | undefined {
  if (tier === 'failedExpression')
    return `${detail} fails on this weapon, so the flat cost applies`;
  return tier === 'catalogue' && detail !== undefined
    ? `“${detail}” counts as ${currency.format(0)}`
    : detail;
}

function silentOverride(
  book: Rulebook,
  thing: PricedThing,
  column: string,
  absent: string,
): Silence {
  const { section, key, stored } = cellOf(book, thing, column);
  if (!stored) return { note: absent };
  const note = stored.status === 'retired' ? 'Retired' : 'Sets no price of its own';
  return { note, source: { section, key } };
}

/** The expansions that list a thing, and yet made no offer for it. */
function silentExpansions(book: Rulebook, thing: PricedThing, offers: Offer[]): Silence[] {
  const wanted = thingKey(thingOf(book, thing));
  return [...book.expansions].flatMap(({ key, name, status, rules, items }) => {
    const item = items.find((candidate) => thingKey(candidate) === wanted);
    if (!item || offers.some(({ source }) => source?.key === key)) return [];
    const condition =
      item.cost === null ? 'Sets no price' : `Rules not met. ${rulesInWords(book, rules)}`;
    const note = `${name}: ${status === 'retired' ? 'Retired' : condition}`;
    return { note, source: { section: 'expansions', key } };
  });
}

function silences(
  book: Rulebook,
  question: Question,
  thing: PricedThing,
  tier: Tier,
  offers: Offer[],
): Silence[] {
  const others = tier === 'expansion' ? silentExpansions(book, thing, offers) : [];
  if (offers.length > 0 || others.length > 0) return others;
  if (tier === 'houseOverride') {
    return [silentOverride(book, thing, question.house, 'None for this house')];
  }
  return [{ note: tier === 'legacyList' ? 'No legacy type' : 'None' }];
}

/** What a fighter type's own row says of a thing, and then each of its shared lists. */
function onLists(book: Rulebook, type: string, thing: PricedThing, offers: Offer[]) {
  const lists = listsOf(book, type);
  const typeName = titleOf(book, { section: 'fighterTypes', key: type });
  const absent =
    lists.length > 0 ? `${typeName} has no price of its own` : `Not on the list of ${typeName}`;
  const own =
    offers.find(({ source }) => !source?.inheritedBy) ?? silentOverride(book, thing, type, absent);

  const shared = lists.map((key): Offer | Silence => {
    const id = { section: 'sharedLists', key } as const;
    const entry = cellOf(book, thing, listColumn(key)).key;
    const made = offers.find(({ source }) => source?.inheritedBy && source.key === entry);
    if (made) return made;
    const { note, source = id } =
      book.sharedLists.get(key)?.status === 'retired'
        ? { note: 'The list is retired', source: id }
        : silentOverride(book, thing, listColumn(key), 'Not on this list');
    return { note: `${titleOf(book, id)}: ${note}`, source };
  });
  return { own, shared };
}

function considered(book: Rulebook, line: Line, label: string, said: Offer | Silence): Considered {
  if (!('tier' in said)) return { label, outcome: 'silent', amount: null, ...said };
  const { amount, source } = said;
  return {
    label,
    outcome: said === line ? 'won' : 'beaten',
    amount,
    note: noteOn(book, said),
    source,
  };
}

/** Every tier that could have priced a line, in order: who won, who lost, and who said nothing. */
export function tiersConsidered(book: Rulebook, question: Question, line: Line): Considered[] {
  const [kind, section] = SUBJECTS[line.kind] ?? [];
  if (!kind || !section) return [];
  return rulesOf(book).tiers.flatMap(({ name: tier, label, prices }) => {
    if (label === null || !prices[kind]) return [];
    const offers = [line, ...line.beat].filter(
      (offer) => (offer.tier === 'failedExpression' ? 'expression' : offer.tier) === tier,
    );
    const thing = { section, key: line.key };
    const type = tier === 'list' ? question.fighterType : question.legacyFighterType;
    if (type && (tier === 'list' || tier === 'legacyList')) {
      const { own, shared } = onLists(book, type, thing, offers);
      const sharedLabel = tier === 'list' ? 'Shared list' : 'Legacy shared list';
      return [
        considered(book, line, label, own),
        ...shared.map((said) => considered(book, line, sharedLabel, said)),
      ];
    }
    return [...offers, ...silences(book, question, thing, tier, offers)].map((said) =>
      considered(book, line, label, said),
    );
  });
}
