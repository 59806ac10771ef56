import pg from 'pg';
import { containing, searchWords, type Database, type Reader } from '../../server/index.js';
import type { RosterState } from '../rosters/index.js';

/** Only so many rows of each table are ranked, so that a word which all of them hold stays quick. */
const CANDIDATES = 1000;
/**
 * The share of a search's trigrams that a name must hold to pass for a misspelling of it. The
 * stricter is tried first, or distant names could crowd a close one out of the candidates.
 */
const NEARNESS = [0.6, 0.35];
const MOST_WORDS = 8;
/** A shorter word has no trigram to look up, and would have every fighter read. */
const INDEXED_WORD = /[\p{L}\p{N}]{3}/u;

// These two are spelled as their indexes are.
const ROSTER_TEXT = `searchable(name || ' ' || coalesce(owner, '') || ' ' || key)`;
const FIGHTER_TEXT = 'searchable(name)';

export interface RosterMatch {
  key: string;
  name: string;
  owner: string | null;
  house: string;
  state: RosterState;
  rating: number;
  dirty: boolean;
  /** The fighter whose name matched, unless the roster itself did. */
  fighter: string | null;
  fighterKey: string | null;
  /** Nothing holds the words as they were typed, and this is spelled nearly so. */
  near: boolean;
}

/** Text without trigrams is near to nothing, and the index could only say so by reading it all. */
const isNear = (text: string) => `show_trgm(searchable($1)) <> '{}' AND ${text} %> searchable($1)`;

/** `pattern` is SQL. `IS TRUE` keeps the index out of it: reading all of that is slower than the table. */
function holds(text: string, word: string, pattern: string): string {
  return `(${text} LIKE searchable(${pattern}))${INDEXED_WORD.test(word) ? '' : ' IS TRUE'}`;
}

/** SQL for whether a roster's name, owner or key holds a word. */
export const rosterHolds = (word: string) =>
  holds(ROSTER_TEXT, word, pg.escapeLiteral(containing(word)));

interface Criteria {
  near: boolean;
  roster: string;
  fighter: string;
}

function bestMatches(reader: Reader, criteria: Criteria, parameters: unknown[]) {
  return reader.rows<RosterMatch>(
    `WITH candidates AS (
       SELECT id, NULL AS fighter, NULL AS "fighterKey", 2 AS score FROM rosters WHERE key = $1
       UNION ALL (
         SELECT id, NULL, NULL, greatest(
           similarity(searchable(name), searchable($1)),
           similarity(searchable(owner), searchable($1))
         ) FROM rosters WHERE ${criteria.roster} LIMIT ${CANDIDATES}
       ) UNION ALL (
         SELECT roster_id, name, key, 0.9 * similarity(${FIGHTER_TEXT}, searchable($1))
         FROM fighters WHERE NOT is_stash AND ${criteria.fighter} LIMIT ${CANDIDATES}
       )
     ), best AS (
       SELECT DISTINCT ON (id) id, fighter, "fighterKey", max(score) OVER (PARTITION BY id) AS score
       FROM candidates ORDER BY id, fighter IS NOT NULL, candidates.score DESC
     )
     SELECT key, name, owner, house, status AS state, rating, rosters.dirty, fighter, "fighterKey",
       ${criteria.near} AS near
     FROM best JOIN rosters USING (id) ORDER BY score DESC, name, id LIMIT $2`,
    parameters,
  );
}

function holdingEveryWord(reader: Reader, typed: string, limit: number) {
  const words = searchWords(typed).slice(0, MOST_WORDS);
  const holdsAll = (text: string) =>
    words.map((word, index) => holds(text, word, `$${index + 3}`)).join(' AND ');
  const fighter = INDEXED_WORD.test(typed) ? holdsAll(FIGHTER_TEXT) : isNear(FIGHTER_TEXT);
  const criteria = { near: false, roster: holdsAll(ROSTER_TEXT), fighter };
  return bestMatches(reader, criteria, [typed, limit, ...words.map(containing)]);
}

async function spelledNearly(reader: Reader, typed: string, limit: number) {
  const criteria = { near: true, roster: isNear(ROSTER_TEXT), fighter: isNear(FIGHTER_TEXT) };
  for (const nearness of NEARNESS) {
    await reader.rows(`SET LOCAL pg_trgm.word_similarity_threshold = ${nearness}`);
    const matches = await bestMatches(reader, criteria, [typed, limit]);
    if (matches.length > 0) return matches;
  }
  return [];
}

/**
 * Finds rosters by name, owner, key or a fighter's name, whatever the case and accents, the best
 * match first. If nothing holds the words, it takes them for misspelled.
 */
export async function searchRosters(database: Database, text: string, limit = 10) {
  const typed = text.trim();
  if (typed === '') return [];
  return database.snapshot(async (reader) => {
    const matches = await holdingEveryWord(reader, typed, limit);
    return matches.length > 0 ? matches : spelledNearly(reader, typed, limit);
  });
}
