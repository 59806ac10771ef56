import { withQuery } from '../../../admin/screens/index.js';

/** In the page's address, a moment is an ISO time, the id of a ledger entry, or this. */
export const NOW = 'now';

export const isEntry = (moment: string) => /^\d+$/.test(moment);

export const pastAddress = (moment?: string, comparedWith?: string) =>
  withQuery('', { view: 'past', moment, with: comparedWith });
