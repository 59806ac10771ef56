import type { SectionName } from '../../content/index.js';
import { cleanName } from '../sheets/names.js';
import { wordOf } from '../sheets/vocabulary.js';
import { nameOf } from './name-index.js';
import { putRow } from './put-row.js';
import { inColumn } from './questions.js';
import type { ImportSession } from './session.js';

export const DEFAULT_CATEGORY = 'Uncategorised';

const ACCESSORIES = /^(weapons?)?accessor(y|ies)$/;

/** The house or category of this name, which is added if there is none. */
export function findOrAdd(session: ImportSession, section: SectionName, name: string): string {
  const [found, ...others] = session.names.find(section, name);
  return (found && others.length === 0 ? found : putRow(session, section, { cells: { name } })).key;
}

/** What a heading or a category cell stands for, by the user's mapping or else by its name. */
export function categoryFor(session: ImportSession, cell: string) {
  const { names, book, categories, categoryPicks, questions } = session;
  const text = cleanName(cell);
  const answer = questions.answers.get(`equipmentCategories:${text}`);
  const picked = categoryPicks.get(text);
  const name = picked ?? (answer?.startsWith('[') ? answer : cell);
  const [found, ...others] = names.find('equipmentCategories', name);
  const isAccessories = !found && ACCESSORIES.test(wordOf(name));
  if (!categories.has(text)) {
    const isKnown = found && book.equipmentCategories.get(found.key);
    const is = isAccessories ? 'accessories' : isKnown ? 'known' : 'new';
    categories.set(text, { text, name: found ? nameOf(found) : cleanName(name), is });
  }
  return {
    isAccessories,
    key: others.length === 0 ? found?.key : undefined,
    add: () =>
      inColumn('category', () => findOrAdd(session, 'equipmentCategories', picked ?? cell)),
  };
}
