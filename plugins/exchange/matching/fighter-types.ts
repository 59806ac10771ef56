import { valueOf } from '../../content/index.js';
import type { ListSign } from '../sheets/batch.js';
import { cleanName } from '../sheets/names.js';
import type { ImportQuestion } from '../views.js';
import { knownFighterCategory } from './cells.js';
import { RowProblem } from './questions.js';
import {
  answeredRow,
  answeredRows,
  candidates,
  chosenHouse,
  optionsFor,
  suggestions,
} from './references.js';
import type { ImportSession } from './session.js';
import { HOUSE, houseOption, whoseQuestion } from './whose-prices.js';

const keysOf = (rows: readonly { key: string }[]) => [...new Set(rows.map(({ key }) => key))];

export const sharersQuestion = (name: string): ImportQuestion => ({
  id: `list:${name}`,
  text: `Which fighter types share the list “${name}”?`,
  options: [],
  section: 'fighterTypes',
  many: true,
});

/** Those that the user chose for the whole import. */
export function chosenFighterTypes(session: ImportSession): string[] {
  const house = chosenHouse(session);
  return keysOf(
    session.choices.fighterType.map((name) => answeredRow(session, 'fighterTypes', name, house)),
  );
}

export const answeredFighterTypes = (
  session: ImportSession,
  answer: string,
  house = chosenHouse(session),
) => keysOf(answeredRows(session, 'fighterTypes', answer, house));

/** The fighter types that a list applies to, where its rows name neither one nor a shared list. */
export function fighterTypesOfList(
  session: ImportSession,
  sign: ListSign | undefined,
  place: string,
): string[] {
  const chosen = chosenFighterTypes(session);
  if (chosen.length > 0) return chosen;
  if (!sign)
    return answeredFighterTypes(session, session.questions.ask(sharersQuestion(cleanName(place))));

  const house = session.names.named('houses', sign.name)[0]?.key;
  const answer = session.questions.ask(whoseQuestion(session, sign));
  if (answer !== HOUSE || !house) return answeredFighterTypes(session, answer, house);
  return fighterTypesOfHouse(session, house, sign.name);
}

function fighterTypesOfHouse({ book }: ImportSession, house: string, name: string): string[] {
  const keys = keysOf(book.fighterTypes.where('house', house).filter(({ isStash }) => !isStash));
  if (keys.length > 0) return keys;
  throw new RowProblem(`“${name}” has no fighter types yet. Import them first.`);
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
  const [headed] = session.names.named('houses', header);
  const answer = session.questions.ask({
    id: `column:${cleanName(header)}`,
    text: `Which fighter types does the column “${cleanName(header)}” stand for?`,
    options: headed ? [...options, houseOption(cleanName(header))] : options,
    assumed: found.length === 1 ? options[0]?.value : undefined,
    suggested: headed && found.length === 0 ? HOUSE : undefined,
    section: 'fighterTypes',
    many: true,
  });
  if (headed && answer === HOUSE) return fighterTypesOfHouse(session, headed.key, header);
  return keysOf(answeredRows(session, 'fighterTypes', answer, house));
}
