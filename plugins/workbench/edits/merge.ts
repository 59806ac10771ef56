import { z } from 'zod';
import { sameData, type Table } from '../../../server/collections.js';
import { fold, InvalidInput, keyText } from '../../../server/index.js';
import * as content from '../../content/index.js';
import type { ContentRow, RowId, Rulebook, SectionName } from '../../content/index.js';
import { defineEdit, keyMaker, requireChosen } from './edit.js';

const { rowOf, rowIdText, titleOf, valueOf } = content;

type Stored = RowId & { row: ContentRow };

interface Merge {
  section: (typeof content.MERGEABLE)[number];
  source: string;
  into: string;
}

const stored = (section: SectionName, row: ContentRow): Stored => ({ section, key: row.key, row });

const merged = (section: SectionName, row: ContentRow, mergedInto: string) =>
  stored(section, { ...row, status: 'retired', mergedInto } as ContentRow);

function refuseUnfit(book: Rulebook, { section, source, into }: Merge): void {
  requireChosen(book, { section, key: source }, 'source');
  requireChosen(book, { section, key: into }, 'into');
  const [duplicate, survivor] = [book[section].require(source), book[section].require(into)];
  const refusal = (message: string) => InvalidInput.at('into', message);
  if (source === into) throw refusal('Choose another row than this one.');
  if (duplicate.mergedInto) throw refusal(`${duplicate.name} has been merged already.`);
  if (survivor.status === 'retired')
    throw refusal(`${survivor.name} is retired: restore it first.`);
  const differIn = (field: string) => valueOf(duplicate, field) !== valueOf(survivor, field);
  if (differIn('isStash')) throw refusal('A stash and a fighter cannot be merged.');
  if (differIn('upgradeMode') && book.upgrades.where('equipment', source).length > 0) {
    throw refusal('Their upgrades are bought in different ways: give both the same upgrade mode.');
  }
}

/** Pairs each part of the duplicate with a like one of the survivor, each of which is taken once. */
function paired<Row>(own: readonly Row[], others: readonly Row[], likeness: (row: Row) => string) {
  const free = [...others];
  return own.map((part) => {
    const index = free.findIndex((other) => likeness(other) === likeness(part));
    return { part, twin: index < 0 ? undefined : free.splice(index, 1)[0] };
  });
}

/** Each profile and upgrade is merged into the survivor's of that name, or else into a copy of it. */
function partsOfEquipment(book: Rulebook, { source, into }: Merge): Stored[] {
  const newKey = keyMaker(book);
  return (['weaponProfiles', 'upgrades'] as const).flatMap((section) => {
    const parts: Table<ContentRow & { name: string; equipment: string }> = book[section];
    const of = (key: string) => parts.where('equipment', key);
    return paired(of(source), of(into), ({ name }) => fold(name)).flatMap(({ part, twin }) => {
      if (twin) return merged(section, part, twin.key);
      const copy = {
        ...part,
        key: newKey(section, into, part.name || 'standard'),
        equipment: into,
      };
      return [stored(section, copy), merged(section, part, copy.key)];
    });
  });
}

/** A default that both types have is merged. The survivor gains the others, and the shared lists. */
function partsOfFighterType(book: Rulebook, { source, into }: Merge): Stored[] {
  const defaultsOf = (key: string) =>
    book.defaultAssignments.where('fighterType', key).filter(({ mergedInto }) => !mergedInto);
  const defaults = paired(defaultsOf(source), defaultsOf(into), ({ equipment }) => equipment);
  const survivor = book.fighterTypes.require(into);
  const lists = [survivor, book.fighterTypes.require(source)].flatMap((type) => type.lists ?? []);
  return [
    ...defaults.flatMap(({ part, twin }) =>
      twin ? merged('defaultAssignments', part, twin.key) : [],
    ),
    stored('fighterTypes', { ...survivor, lists: [...new Set(lists)] } as ContentRow),
  ];
}

/** The survivor's own row, if it has one that leaves no room for this re-pointed one. */
function rivalOf(book: Rulebook, { section, key, row }: Stored): ContentRow | null {
  if (section !== 'equipmentFighters') return rowOf(book, { section, key });
  const bringing = book.equipmentFighters.where('equipment', valueOf(row, 'equipment') as string);
  return (
    bringing.find((other) => content.withSurvivors(book, stored(section, other)).row === other) ??
    null
  );
}

function planMerge(book: Rulebook, merge: Merge) {
  refuseUnfit(book, merge);
  const { section, source, into } = merge;
  const own = [
    merged(section, book[section].require(source), into),
    ...(section === 'equipment' ? partsOfEquipment(book, merge) : []),
    ...(section === 'fighterTypes' ? partsOfFighterType(book, merge) : []),
  ];
  const after = content.overlay(book, own);
  const rows = new Map<string, content.RowState>(own.map((each) => [rowIdText(each), each]));
  const referrers = own
    .filter(({ row }) => content.mergedInto(row))
    .flatMap((id) => content.referrersOf(after, id));
  const skipped: string[] = [];

  for (const old of new Map(referrers.map((each) => [rowIdText(each), each])).values()) {
    const fresh = content.withSurvivors(after, old);
    if (fresh.key === old.key) {
      rows.set(rowIdText(fresh), fresh);
      continue;
    }
    rows.set(rowIdText(old), { ...old, row: null });
    const rival = rows.get(rowIdText(fresh))?.row ?? rivalOf(after, fresh);
    const isSelfLink =
      fresh.section === 'equipmentLinks' &&
      valueOf(fresh.row, 'equipment') === valueOf(fresh.row, 'linkedEquipment');
    if (!rival && !isSelfLink) rows.set(rowIdText(fresh), fresh);
    else if (rival && !sameData(rival, fresh.row)) skipped.push(kept(after, fresh, rival));
  }
  const survivor = { section, key: into };
  return {
    title: `Merge ${titleOf(book, { section, key: source })} into ${titleOf(book, survivor)}`,
    rows: [...rows.values()].filter((state) => !sameData(state.row, rowOf(book, state))),
    skipped,
    opens: survivor,
  };
}

/** "Rifle for Scout: cost stays 20¢, not 25¢". */
function kept(book: Rulebook, { section, key, row }: Stored, rival: ContentRow): string {
  const differences = content
    .fieldChanges(book, { section, key, before: rival, after: row })
    .map(({ label, before, after }) => `${label.toLowerCase()} stays ${before}, not ${after}`);
  return `${content.titleOfRow(book, section, rival)}: ${differences.join('; ')}`;
}

export const mergeInput = z.strictObject({
  section: z.enum(content.MERGEABLE, `Only ${content.MERGEABLE.join(', ')} can be merged.`),
  source: keyText(),
  into: keyText().describe('The key of the row that survives.'),
});

export const merge = defineEdit({
  name: 'merge',
  summary: 'Merge a duplicate into another row',
  input: mergeInput,
  plan: planMerge,
});
