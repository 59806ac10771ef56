import { pacer } from '../../../server/index.js';
import type { Problem } from '../../../server/index.js';
import { readWrite, type ContentRow, type SectionName } from '../../content/index.js';
import type { ImportSession } from '../matching/session.js';
import type { ImportProgress } from '../views.js';
import type { DataFile } from './files/model.js';
import { Game } from './game.js';
import { forceLimitsOf, type Member } from './constraints/force-limits.js';
import { addLimits, type Limit } from './constraints/limit.js';
import { findMoney } from './money.js';
import { AbilityRows } from './rows/abilities.js';
import { absentHouses, DroppedRows } from './rows/dropped.js';
import { EquipmentRows } from './rows/equipment.js';
import { addFighterType, type Makers } from './rows/fighter-types.js';
import { GameRows } from './rows/game-rows.js';
import { Keys } from './rows/keys.js';
import { ListRows } from './rows/lists.js';
import { OnePrice } from './rows/one-price.js';
import { clipped } from './rows/values.js';
import { subjectsOf } from './selections/conditions.js';
import { hiresIn } from './selections/hires.js';
import type { Reader } from './selections/selection.js';
import { someOf, UnmappedLog } from './unmapped.js';

async function addHouse(reader: Reader, makers: Makers, house: DataFile): Promise<void> {
  const { keys, rows } = makers;
  const key = keys.ofFile(house);
  const members: Member[] = [];
  const limits: Limit[][] = [];
  const pace = pacer();
  for (const hire of hiresIn(reader, house)) {
    rows.add('houses', {
      key,
      place: house.path,
      stated: { name: clipped(house.name || house.path) },
    });
    const added = addFighterType(makers, hire);
    if (added) members.push(added.member);
    if (added) limits.push(added.limits);
    await pace();
  }
  if (!rows.get('houses', key)) reader.log.add('emptyHouse', house.path);
  else
    addLimits(rows, reader.log, { key, name: house.name }, [
      ...limits.flat(),
      ...forceLimitsOf(reader, house, members),
    ]);
}

/** Every price in the files is either in a row, or is listed here. */
function logUnused({ game, log, money, met, hidden }: Reader): void {
  for (const entry of game.entries) {
    if (met.has(entry)) continue;
    const cost = entry.costs.find(({ id, value }) => id === money && value !== 0)?.value;
    const price = cost ?? entry.modifiers.find(({ field }) => field === money)?.value;
    const place = () => game.placeOf(entry) + (price === undefined ? '' : ` (${price})`);
    if (hidden.has(entry)) log.add('hidden', place());
    else if (price !== undefined) log.add('unreached', place());
  }
}

/** Lays the game's rows over those that are stored, and takes away what it no longer has. */
async function stageRows(session: ImportSession, { keys, rows }: Makers): Promise<Problem[]> {
  const dropped = new DroppedRows(keys, rows);
  dropped.keepHeldPrices();
  const problems: Problem[] = [];
  const pace = pacer();
  const stage = (place: string, section: SectionName, key: string, row: ContentRow | null) =>
    session.attempt({ headers: {} }, { place, cells: {} }, () =>
      session.stage(section, key, row, {}),
    );
  for (const { section, key, place, stated, initial } of rows) {
    const stored = rows.stored(section, key);
    if (stored?.mergedInto) continue;
    const values = { ...(stored ?? initial), ...stated, key, status: 'active' };
    const write = readWrite(session.book.sections.get(section), values, place, problems);
    if (write) stage(place, section, write.key, write.row);
    await pace();
  }
  for (const { section, key, row } of dropped.states()) {
    stage(`No longer in ${keys.fileOf(key)?.path ?? 'the game'}`, section, key, row);
  }
  return problems;
}

/** Stages the rows of one game in the session. Any problem that it returns stops the whole import. */
export async function readGame(
  session: ImportSession,
  files: readonly DataFile[],
  report: (progress: ImportProgress) => Promise<void>,
): Promise<Problem[]> {
  const { book, questions, choices } = session;
  if (files.length === 0) {
    if (choices.money)
      session.warn('money', 'There is no BattleScribe game here, so it was not used.');
    return [];
  }
  const log = new UnmappedLog();
  const game = new Game(files, log);
  const money = findMoney(game, { chosen: choices.money, questions, log });
  if ('problem' in money) return [{ path: game.system.path, message: money.problem }];

  const tested = new Set(game.entries.flatMap(({ modifiers }) => modifiers.flatMap(subjectsOf)));
  const reader: Reader = {
    game,
    log,
    money: money.id,
    tested,
    met: new Set(),
    hidden: new Set(),
    expanded: 0,
  };
  const keys = new Keys(game, book);
  const rows = new GameRows(book);
  const onePrice = new OnePrice(book, questions);
  const makers = {
    keys,
    rows,
    equipment: new EquipmentRows(game, keys, rows),
    abilities: new AbilityRows(game, keys, rows),
    lists: new ListRows(game, keys, rows, onePrice),
  };
  for (const [done, house] of game.houses.entries()) {
    await report({ step: 'Reading the catalogues', done, total: game.houses.length });
    await addHouse(reader, makers, house);
  }
  makers.equipment.categories.fileAll();
  logUnused(reader);
  log.enterIn(session.account);

  const absent = absentHouses(keys, rows).map(({ name }) => name);
  if (absent.length > 0) {
    session.warn(
      game.system.path,
      `The catalogues of ${someOf(absent)} are not in this import, so their fighter types stay as they are. If the game has dropped one, retire its house.`,
    );
  }
  return [...onePrice.problems.values(), ...(await stageRows(session, makers))];
}
