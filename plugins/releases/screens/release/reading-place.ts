// Where each review was left, so that a look at a row's page does not lose a long table's place.
import { useEffect } from 'react';
import { useLocation } from 'react-router-dom';
import { releaseUrl } from '../../statuses.js';

interface Place {
  /** Its own page or the inbox, with the table's filter. */
  address: string;
  scrollTop: number;
}

const places = new Map<number, Place>();

export const addressOfReview = (release: number) =>
  places.get(release)?.address ?? releaseUrl(release);

/** How far the table was scrolled when it was last at this address. Keep that up to date. */
export function useReadingPlace(release: number): Place {
  const { pathname, search } = useLocation();
  const address = pathname + search;
  const last = places.get(release);
  const place = last?.address === address ? last : { address, scrollTop: 0 };
  useEffect(() => void places.set(release, place));
  return place;
}
