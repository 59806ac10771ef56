import { valueOf } from '../../content/index.js';
import type { Batch, Ditto, SourceRow } from '../sheets/batch.js';
import { partName } from '../sheets/names.js';
import { knownFighterCategory } from './cells.js';
import type { Guess } from './questions.js';
import type { ImportSession } from './session.js';

const OPTIONS = [
  { value: 'above', label: 'The same as the cell above' },
  { value: 'nothing', label: 'Nothing' },
];

/** Any house can hire these, so a blank house is what they usually have. */
const HOUSELESS = ['HIRED_GUN', 'HANGER_ON', 'BRUTE'];

/** Whether the blank matters: a row whose name alone tells what it is needs nothing carried down. */
function matters(
  { names, choices }: ImportSession,
  { kind }: Batch,
  { cells }: SourceRow,
  { role }: Ditto,
): boolean {
  if (role === 'listOwner') return false;
  if (role === 'fighterType' || role === 'list')
    return choices.fighterType.length === 0 && !cells.fighterType && !cells.list;
  const ofFighters = kind === 'fighterTypes';
  if (role === 'house') {
    const types = names.named('fighterTypes', (ofFighters ? cells.name : cells.fighterType) ?? '');
    return (
      !types.some((type) => valueOf(type, 'house') === null) && (ofFighters || types.length > 1)
    );
  }
  if (role !== 'category') return true;
  const name = cells.equipment ?? cells.name ?? '';
  if (ofFighters)
    return names.named('fighterTypes', name).length === 0 && !knownFighterCategory(name);
  const found = names.find('equipment', name).length || names.find('accessories', name).length;
  return (
    found !== 1 &&
    name !== '' &&
    partName(name) === undefined &&
    !/accessor/i.test(cells.assignable ?? '')
  );
}

/** The row with its blank cells filled from above, where a value is written once for a group. */
export function withDittos(session: ImportSession, batch: Batch, given: SourceRow): SourceRow {
  let row = given;
  for (const ditto of given.dittos ?? []) {
    if (!matters(session, batch, row, ditto)) continue;
    const header = batch.headers[ditto.role] ?? '';
    const isHouseless =
      ditto.role === 'house' &&
      HOUSELESS.includes(knownFighterCategory(row.cells.category ?? '') ?? '');
    if (isHouseless) continue;
    const guess: Guess = {
      id: `blank:${batch.place}/${header}`,
      text: `What does a blank under “${header}” stand for?`,
      options: OPTIONS,
      assumed: ditto.isLikely ? 'above' : 'nothing',
    };
    const isCarried = (session.questions.answers.get(guess.id) ?? guess.assumed) === 'above';
    const cells = isCarried ? { ...row.cells, [ditto.role]: ditto.text } : row.cells;
    row = { ...row, cells, doubts: [...(row.doubts ?? []), guess] };
  }
  return row;
}
