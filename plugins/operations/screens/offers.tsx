import { useState } from 'react';
import { path, Picker, useLoad } from '../../../admin/screens/index.js';
import type { Choice, Query, ValueProps } from '../../../admin/screens/index.js';
import { TYPE_FOR_MORE } from '../../../admin/screens/picker-menu.js';
import type { Page } from '../../../server/index.js';
import { useTitles } from '../../content/screens/index.js';
import { currency } from '../../pricing/screens/index.js';
import type { EquipmentOffer, ShopOffer, PartOffers } from '../offers/schemas.js';
import type { DialogProps } from './commands.js';

const TYPING_MS = 120;
/** Each offer is tried out on the server, so few are asked for of what is seldom wanted. */
const MOST_OFFERS = { listed: 200, unlisted: 40 };

const offersPath = (roster: string, fighter?: string) =>
  fighter ? path`/rosters/${roster}/fighters/${fighter}/offers` : path`/rosters/${roster}/offers`;

/** One piece of equipment and the parts that it can take, priced for a fighter. */
export function useEquipmentOffer(roster: string, fighter: string, equipment: string | null) {
  return useLoad<EquipmentOffer>(equipment && offersPath(roster, fighter) + path`/${equipment}`);
}

/** The parts that held equipment can take, each at what adding it would charge. */
export function usePartOffers(roster: string, assignment: string) {
  return useLoad<PartOffers>(path`/rosters/${roster}/assignments/${assignment}/offers`);
}

export function choiceOf(offer: ShopOffer, remark?: string | false): Choice {
  const { key, name, price, cost, addedNotes } = offer;
  const breaches = addedNotes.filter(({ isBreach }) => isBreach).map(({ title }) => `“${title}”`);
  const hints = [
    currency.format(price),
    cost !== price && `worth ${currency.format(cost)}`,
    remark,
    breaches.length > 0 && `breaks ${[...new Set(breaches)].join(', ')}`,
  ];
  return { value: key, label: name, hint: hints.filter(Boolean).join(' · ') };
}

type Offers = Page<ShopOffer & { house?: string | null }>;

function useOffers(route: string, query: Query & { listed: boolean; search: string }) {
  const { data } = useLoad<Offers>(route, {
    query: { ...query, limit: MOST_OFFERS[query.listed ? 'listed' : 'unlisted'] },
    debounceMs: query.search ? TYPING_MS : 0,
  });
  const items = (data?.items ?? []).toSorted((one, other) => one.name.localeCompare(other.name));
  return { items, missing: data?.next ? TYPE_FOR_MORE : undefined };
}

type PickerProps = ValueProps<string | null> & Pick<DialogProps, 'roster'>;

/** The types that a roster can hire, with their prices. Those of its own house come first. */
export function HirePicker({ roster, ...field }: PickerProps) {
  const [search, setSearch] = useState('');
  const route = offersPath(roster.key);
  const own = useOffers(route, { search, listed: true, ownHouse: true });
  const common = useOffers(route, { search, listed: true, ownHouse: false });
  const others = useOffers(route, { search, listed: false });
  const houses = new Set(others.items.flatMap(({ house }) => house ?? []));
  const titleOf = useTitles([...houses].map((key) => ({ section: 'houses', key })));
  const choices = [
    ...own.items.map((offer) => ({ ...choiceOf(offer), group: 'Of the roster’s house' })),
    ...common.items.map((offer) => ({ ...choiceOf(offer), group: 'For any house' })),
    ...others.items.map((offer) => ({
      ...choiceOf(offer, titleOf({ section: 'houses', key: offer.house ?? '' })),
      group: 'Of other houses',
    })),
  ];
  const missing = own.missing ?? common.missing ?? others.missing;
  return <Picker {...field} {...{ choices, missing }} onSearch={setSearch} />;
}

/** What a fighter can buy, with its prices. What is on its lists comes first. */
export function BuyPicker({ roster, fighter, ...field }: PickerProps & { fighter: string }) {
  const [search, setSearch] = useState('');
  const route = offersPath(roster.key, fighter);
  const listed = useOffers(route, { search, listed: true });
  const others = useOffers(route, { search, listed: false });
  const choices = [
    ...listed.items.map((offer) => ({ ...choiceOf(offer), group: 'On the fighter’s list' })),
    ...others.items.map((offer) => ({
      ...choiceOf(offer, 'not on the list'),
      group: 'Other equipment',
    })),
  ];
  const missing = listed.missing ?? others.missing;
  return <Picker {...field} {...{ choices, missing }} onSearch={setSearch} />;
}
