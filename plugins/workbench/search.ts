import { rowOf, titleOf, type Rulebook } from '../content/index.js';
import type { SupportPlugin } from '../support/index.js';
import { searchContent } from './search-content.js';

const MOST_ROWS = 8;
const MOST_ROSTERS = 4;

export interface SearchResult {
  resource: string;
  id: string;
  title: string;
  /** What kind of thing it is, and whatever tells it from its namesakes. */
  hints: string[];
}

/** Content comes before rosters, but every exact match comes before any match by similar spelling. */
export async function searchEverything(
  book: Rulebook,
  support: Pick<SupportPlugin, 'searchRosters'>,
  text: string,
): Promise<SearchResult[]> {
  const rosters = (await support.searchRosters(text, MOST_ROSTERS)).map((roster) => ({
    resource: 'rosters',
    id: roster.key,
    title: roster.name,
    hints: [roster.fighter && `with ${roster.fighter}`, roster.owner, 'Roster'],
    near: roster.near,
  }));
  const rows = searchContent(book, text, MOST_ROWS).map(({ section, key, near }) => {
    const category = section === 'equipment' && book.equipment.require(key).category;
    return {
      resource: section,
      id: key,
      title: titleOf(book, { section, key }),
      hints: [
        rowOf(book, { section, key })?.status === 'retired' && 'Retired',
        category && titleOf(book, { section: 'equipmentCategories', key: category }),
        book.sections.get(section).label,
      ],
      near,
    };
  });
  return [...rows, ...rosters]
    .sort((one, other) => Number(one.near) - Number(other.near))
    .map(({ resource, id, title, hints }) => ({
      resource,
      id,
      title,
      hints: hints.filter((hint) => typeof hint === 'string'),
    }));
}
