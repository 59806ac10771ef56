import { recordUrl, withQuery } from '../../../admin/screens/index.js';

/** A roster's page. With a fighter's key, it opens at that fighter. */
export const rosterUrl = (roster: string, fighter?: string | null) =>
  withQuery(recordUrl('rosters', roster), { fighter });
