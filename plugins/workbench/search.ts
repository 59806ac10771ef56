import { rowOf, titleOf, type Rulebook } from '../content/index.js';
import type { Standings } from '../releases/index.js';
import type { SupportPlugin } from '../support/index.js';
import { searchContent } from './search-content.js';

const MOST_ROWS = 8;
const MOST_ROSTERS = 4;

export interface SearchResult {
  resource: string;
  id: string;
  /** The key of the fighter by whose name a roster was found. */
  fighter?: string;
  title: string;
  /** What kind of thing it is, and whatever tells it from its namesakes. */
  hints: string[];
}

export interface SearchResults {
  items: SearchResult[];
  /** Others match too. */
  more: boolean;
}

/** Content comes before rosters, but every exact match comes before any match by similar spelling. */
export async function searchEverything(
  book: Rulebook,
  support: Pick<SupportPlugin, 'searchRosters'>,
  text: string,
  standingOf?: Standings,
): Promise<SearchResults> {
  const foundRosters = await support.searchRosters(text, MOST_ROSTERS + 1);
  const foundRows = searchContent(book, text, MOST_ROWS + 1);
  const rosters = foundRosters.slice(0, MOST_ROSTERS).map((roster) => ({
    resource: 'rosters',
    id: roster.key,
    fighter: roster.fighterKey ?? undefined,
    title: roster.fighter ?? roster.name,
    hints: roster.fighter ? [`Fighter of ${roster.name}`] : [roster.owner, 'Roster'],
    near: roster.near,
  }));
  const rows = foundRows.slice(0, MOST_ROWS).map(({ section, key, near }) => {
    const category = section === 'equipment' && book.equipment.require(key).category;
    return {
      resource: section,
      id: key,
      title: titleOf(book, { section, key }),
      hints: [
        standingOf?.({ section, key }),
        rowOf(book, { section, key })?.status === 'retired' && 'Retired',
        category && titleOf(book, { section: 'equipmentCategories', key: category }),
        book.sections.get(section).label,
      ],
      near,
    };
  });
  const items = [...rows, ...rosters]
    .sort((one, other) => Number(one.near) - Number(other.near))
    .map(({ near, hints, ...found }) => ({
      ...found,
      hints: hints.filter((hint) => typeof hint === 'string'),
    }));
  return { items, more: foundRows.length > MOST_ROWS || foundRosters.length > MOST_ROSTERS };
}
