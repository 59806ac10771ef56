import { valueOf } from '../../content/index.js';
import type { Batch, SourceRow } from '../sheets/batch.js';
import { cleanName, comparable } from '../sheets/names.js';
import { knownFighterCategory } from './cells.js';
import type { ListUsers } from './fighter-rows.js';
import {
  answeredRow,
  answeredRows,
  candidates,
  chosenHouse,
  optionsFor,
  suggestions,
} from './references.js';
import type { ImportSession } from './session.js';

const keysOf = (rows: readonly { key: string }[]) => [...new Set(rows.map(({ key }) => key))];

/** The fighter types that a list applies to, where its rows do not name one. */
export function fighterTypesOfList(
  session: ImportSession,
  batch: Batch,
  lists: ListUsers,
  used: Set<string>,
) {
  return ({ cells }: SourceRow): string[] => {
    const house = chosenHouse(session);
    const titles = [cells.list, cells.collection].flatMap((title) => title || []);
    const named = titles.map(comparable).find((title) => lists.has(title));
    if (named) {
      used.add(named);
      return [...(lists.get(named)?.keys ?? [])];
    }
    const { fighterType: chosen } = session.choices;
    if (chosen.length > 0)
      return keysOf(chosen.map((name) => answeredRow(session, 'fighterTypes', name, house)));

    const name = cleanName(titles[0] ?? batch.place);
    const answer = session.questions.ask({
      id: `list:${name}`,
      text: `Which fighter types share the list “${name}”?`,
      options: [],
      section: 'fighterTypes',
      many: true,
    });
    return keysOf(answeredRows(session, 'fighterTypes', answer, house));
  };
}

/** The fighter types that a column of a matrix stands for. Even a clear one can be corrected. */
export function fighterTypesOfColumn(session: ImportSession, header: string): string[] {
  const house = chosenHouse(session);
  const found = candidates(session, 'fighterTypes', header, house);
  const category = knownFighterCategory(header);
  const ofCategory = house ? session.book.fighterTypes.where('house', house) : [];
  const likely = new Set([
    ...found,
    ...suggestions(session, 'fighterTypes', header, house, true),
    ...ofCategory.filter((type) => valueOf(type, 'category') === category),
  ]);
  const options = optionsFor(session, 'fighterTypes', [...likely]);
  const answer = session.questions.ask({
    id: `column:${cleanName(header)}`,
    text: `Which fighter types does the column “${cleanName(header)}” stand for?`,
    options,
    assumed: found.length === 1 ? options[0]?.value : undefined,
    section: 'fighterTypes',
    many: true,
  });
  return keysOf(answeredRows(session, 'fighterTypes', answer, house));
}
