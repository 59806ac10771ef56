import type { Batch, ListSign, SheetKind, SourceRow } from '../sheets/batch.js';
import { cleanName } from '../sheets/names.js';
import type { ImportQuestion } from '../views.js';
import type { Guess } from './questions.js';
import type { ImportSession } from './session.js';

const CATALOGUE = 'catalogue';
const SHARED = 'shared';
export const HOUSE = 'house';

export const houseOption = (name: string) => ({
  value: HOUSE,
  label: `Those of every fighter type of ${name}`,
});

/** How a row of the catalogue reads as one of a list: what its name is there, and what it is. */
const AS_LISTED: Partial<Record<SheetKind, { role: string; assignable?: string }>> = {
  equipment: { role: 'equipment' },
  accessories: { role: 'equipment', assignable: 'accessory' },
  weaponProfiles: { role: 'weaponProfile' },
  upgrades: { role: 'weaponProfile', assignable: 'upgrade' },
};

export function whoseQuestion({ names }: ImportSession, sign: ListSign): ImportQuestion {
  const name = cleanName(sign.name);
  const isHouse = names.named('houses', name).length > 0;
  return {
    id: `list:${name}`,
    text: `“${name}” looks like somebody’s list. Whose prices are these?`,
    options: [
      ...(isHouse ? [houseOption(name)] : []),
      { value: SHARED, label: 'Those of a shared list of this name' },
      { value: CATALOGUE, label: 'The catalogue’s, for everyone' },
    ],
    section: 'fighterTypes',
    many: true,
  };
}

/** The rows as those of an equipment list. */
function asList(batch: Batch, rows: readonly SourceRow[]): Batch {
  const { role = 'equipment', assignable } = AS_LISTED[batch.kind] ?? {};
  const renamed = ({ name, ...others }: SourceRow['cells']) => ({
    assignable,
    ...others,
    [role]: name,
  });
  const columns = batch.sheet?.columns.map((column) =>
    column.role === 'name' ? { ...column, role } : column,
  );
  return {
    kind: 'equipmentListItems',
    place: batch.place,
    headers: renamed(batch.headers),
    rows: rows.map((row) => ({ ...row, cells: renamed(row.cells) })),
    sheet: batch.sheet && columns && { ...batch.sheet, columns },
  };
}

/**
 * Splits off the rows of a catalogue that are somebody's list. Until that is answered, those with a
 * sign of it are the catalogue's only as a guess, so they can add to it and not change it.
 */
export function splitByOwner(session: ImportSession, batch: Batch): Batch[] {
  if (!batch.rows.some(({ listSign }) => listSign)) return [batch];
  const own: SourceRow[] = [];
  const listed: SourceRow[] = [];
  const questions = new Map<string, ImportQuestion>();
  for (const row of batch.rows) {
    const { listSign, cells, doubts = [] } = row;
    if (!listSign) {
      own.push(row);
      continue;
    }
    const question = questions.get(listSign.name) ?? whoseQuestion(session, listSign);
    questions.set(listSign.name, question);
    const answer = session.questions.answers.get(question.id);
    if (answer === CATALOGUE || (answer === undefined && !listSign.isSure)) {
      const guess: Guess = { ...question, assumed: CATALOGUE, isStopgap: true };
      own.push({ ...row, doubts: [...doubts, guess] });
    } else if (answer === SHARED) {
      listed.push({
        ...row,
        cells: { ...cells, list: listSign.name },
        doubts: [...doubts, question],
      });
    } else listed.push(row);
  }
  return [{ ...batch, rows: own }, asList(batch, listed)];
}
