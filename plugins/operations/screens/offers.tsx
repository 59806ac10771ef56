import { useState } from 'react';
import { path, Picker, useLoad } from '../../../admin/screens/index.js';
import type { Choice, ValueProps } from '../../../admin/screens/index.js';
import type { Page } from '../../../server/index.js';
import { useTitles } from '../../content/screens/index.js';
import { currency } from '../../pricing/screens/index.js';
import type { EquipmentOffer, ShopOffer, PartOffers } from '../offers/schemas.js';

const TYPING_MS = 120;
const OFFERS_SHOWN = 60;

export const offersPath = (roster: string, fighter?: string) =>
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

interface Props extends ValueProps<string | null> {
  /** An `offersPath`. */
  offers: string;
  autoFocus?: boolean;
}

/** Searches what can be hired or bought, with its prices, and puts what is listed first. */
export function OfferPicker({ offers, ...field }: Props) {
  const [search, setSearch] = useState('');
  const useOffers = (listed: boolean) =>
    useLoad<Page<ShopOffer & { house?: string | null }>>(offers, {
      query: { listed, search, limit: OFFERS_SHOWN },
      debounceMs: search ? TYPING_MS : 0,
    });
  const found = [useOffers(true), useOffers(false)].flatMap(({ data }) =>
    (data?.items ?? []).toSorted((one, other) => one.name.localeCompare(other.name)),
  );
  const houses = [...new Set(found.flatMap(({ house }) => house ?? []))];
  const titleOf = useTitles(houses.map((key) => ({ section: 'houses', key })));

  const choices = found.map((offer) => {
    if (offer.house) return choiceOf(offer, titleOf({ section: 'houses', key: offer.house }));
    return choiceOf(offer, !offer.listed && 'not on the list');
  });
  return <Picker {...field} choices={choices} onSearch={setSearch} />;
}
