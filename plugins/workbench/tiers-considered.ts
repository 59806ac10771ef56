import { rulesInWords, titleOf, type RowId, type Rulebook } from '../content/index.js';
import { rulesOf, thingKey } from '../pricing/index.js';
import type { Line, Offer, PricedKind, Tier } from '../pricing/index.js';
import { cellOf, type PricedThing } from './price-cell.js';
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
function silentExpansions(
  book: Rulebook,
  { section, key }: PricedThing,
  offers: Offer[],
): Silence[] {
  const wanted = thingKey(
    section === 'accessories'
      ? { accessory: key }
      : section === 'weaponProfiles'
        ? { equipment: book.weaponProfiles.require(key).equipment, weaponProfile: key }
        : { equipment: key },
  );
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
) {
  const onList = (key: string) => {
    const absent = `Not on the list of ${titleOf(book, { section: 'fighterTypes', key })}`;
    return silentOverride(book, thing, key, absent);
  };
  const others = tier === 'expansion' ? silentExpansions(book, thing, offers) : [];
  if (offers.length > 0 || others.length > 0) return others;
  switch (tier) {
    case 'houseOverride':
      return [silentOverride(book, thing, question.house, 'None for this house')];
    case 'legacyList':
      return [
        question.legacyFighterType
          ? onList(question.legacyFighterType)
          : { note: 'No legacy type' },
      ];
    case 'list':
      return [onList(question.fighterType)];
    default:
      return [{ note: 'None' }];
  }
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
    return [
      ...offers.map((offer): Considered => ({
        label,
        outcome: offer === line ? 'won' : 'beaten',
        amount: offer.amount,
        note: noteOn(book, offer),
        source: offer.source,
      })),
      ...silences(book, question, { section, key: line.key }, tier, offers).map(
        (silence): Considered => ({ label, outcome: 'silent', amount: null, ...silence }),
      ),
    ];
  });
}
