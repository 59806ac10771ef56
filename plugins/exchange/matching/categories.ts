import type { SectionName } from '../../content/index.js';
import { cleanName } from '../sheets/names.js';
import { wordOf } from '../sheets/vocabulary.js';
import { nameOf } from './name-index.js';
import { putRow } from './put-row.js';
import { inColumn } from './questions.js';
import { NEW, optionsFor } from './references.js';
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
  const id = `equipmentCategories:${text}`;
  const answer = questions.answers.get(id);
  const picked = categoryPicks.get(text);
  const name = picked ?? (answer?.startsWith('[') ? answer : cell);
  const [found, ...others] = names.find('equipmentCategories', name);
  const isAccessories = !found && ACCESSORIES.test(wordOf(name));
  const isChosen = (picked ?? answer) !== undefined;
  const likely = found || isAccessories ? undefined : session.listed.likelyCategory(text);
  if (!categories.has(text)) {
    const row = found ?? (isChosen ? undefined : likely);
    const isKnown = row && book.equipmentCategories.get(row.key);
    const is = isAccessories ? 'accessories' : isKnown ? 'known' : 'new';
    categories.set(text, { text, name: row ? nameOf(row) : cleanName(name), is });
  }

  /** A likely category takes new items only. To find stored ones by it would let it change prices. */
  function add(): string {
    if (likely && picked === undefined) {
      const section = 'equipmentCategories';
      const options = [...optionsFor(session, section, [likely]), NEW];
      const assumed = `[${likely.key}]`;
      const where = `Which category do new items under “${text}” go into?`;
      if (session.guess({ id, text: where, options, assumed, section }) === assumed)
        return likely.key;
    }
    return inColumn('category', () => findOrAdd(session, 'equipmentCategories', picked ?? cell));
  }
  return { text, isAccessories, key: others.length === 0 ? found?.key : undefined, add };
}
