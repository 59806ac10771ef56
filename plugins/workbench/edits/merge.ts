import { z } from 'zod';
import { sameData, type Table } from '../../../server/collections.js';
import { fold, InvalidInput, keyText } from '../../../server/index.js';
import * as content from '../../content/index.js';
import type { ContentRow, RowId, Rulebook, SectionName } from '../../content/index.js';
import { defineEdit, keyMaker, requireChosen } from './edit.js';

const { isActive, rowOf, rowIdText, titleOf, valueOf } = content;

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
  const alreadyMerged = ({ name, mergedInto }: typeof survivor) =>
    `${name} has already been merged into ${titleOf(book, { section, key: mergedInto ?? '' })}.`;
  // A drafted merge is repeated to take in the live rows that have come to name the duplicate.
  const isUnfinished =
    duplicate.mergedInto === into && content.leftBehindBy(book, { section, key: source });
  if (duplicate.mergedInto && !isUnfinished) throw refusal(alreadyMerged(duplicate));
  if (survivor.mergedInto) throw refusal(alreadyMerged(survivor));
  if (survivor.status === 'retired')
    throw refusal(`${survivor.name} is retired: restore it first.`);
  const differIn = (field: string) => valueOf(duplicate, field) !== valueOf(survivor, field);
  if (differIn('isStash')) throw refusal('A stash and a fighter cannot be merged.');
  if (differIn('upgradeMode') && book.upgrades.where('equipment', source).length > 0) {
    throw refusal('Their upgrades are bought in different ways: give both the same upgrade mode.');
  }
}

const activeFirst = <Row extends ContentRow>(rows: readonly Row[]) =>
  rows.toSorted((one, other) => Number(isActive(other)) - Number(isActive(one)));

/**
 * Pairs each part of the duplicate that is still to be merged with a like one of the survivor, each
 * of which is taken once.
 */
function paired<Row extends ContentRow>(
  own: readonly Row[],
  others: readonly Row[],
  likeness: (row: Row) => string,
) {
  const taken = own.map(content.mergedInto);
  const unmerged = (rows: readonly Row[]) =>
    activeFirst(rows.filter((row) => !content.mergedInto(row)));
  const free = unmerged(others).filter(({ key }) => !taken.includes(key));
  return unmerged(own).map((part) => {
    const index = free.findIndex((other) => likeness(other) === likeness(part));
    return { part, twin: index < 0 ? undefined : free.splice(index, 1)[0] };
  });
}

/** What could be bought before the merge still can: a retired twin, as a revert leaves, returns. */
function mergedIntoTwin(section: SectionName, part: ContentRow, twin: ContentRow): Stored[] {
  const restored = { ...twin, status: 'active', ...('withdrawn' in twin && { withdrawn: false }) };
  const returns = isActive(part) && !isActive(twin);
  return [
    merged(section, part, twin.key),
    ...(returns ? [stored(section, restored as ContentRow)] : []),
  ];
}

/** Each profile and upgrade is merged into the survivor's of that name, or else into a copy of it. */
function partsOfEquipment(book: Rulebook, { source, into }: Merge): Stored[] {
  const newKey = keyMaker(book);
  return (['weaponProfiles', 'upgrades'] as const).flatMap((section) => {
    const parts: Table<ContentRow & { name: string; equipment: string }> = book[section];
    const of = (key: string) => parts.where('equipment', key);
    return paired(of(source), of(into), ({ name }) => fold(name)).flatMap(({ part, twin }) => {
      if (twin) return mergedIntoTwin(section, part, twin);
      const copy = {
        ...part,
        key: newKey(section, into, part.name || 'standard'),
        equipment: into,
      };
      return [stored(section, copy), merged(section, part, copy.key)];
    });
  });
}

/** A default that both types have is merged. The others are re-pointed, as any reference is. */
function partsOfFighterType(book: Rulebook, { source, into }: Merge): Stored[] {
  const of = (key: string) => book.defaultAssignments.where('fighterType', key);
  return paired(of(source), of(into), ({ equipment }) => equipment).flatMap(({ part, twin }) =>
    twin ? mergedIntoTwin('defaultAssignments', part, twin) : [],
  );
}

/** The survivor gains what only the duplicate named, such as shared lists and starting abilities. */
function enlargedSurvivor(book: Rulebook, { section, source, into }: Merge): Stored {
  const [survivor, duplicate] = [book[section].require(into), book[section].require(source)];
  const ofBoth = (name: string) =>
    [survivor, duplicate].flatMap((row) => (valueOf(row, name) ?? []) as string[]);
  const joined = Object.entries(book.sections.get(section).fields)
    .filter(([, { kind }]) => kind === 'references')
    .map(([name]) => [name, [...new Set(ofBoth(name))]] as const);
  return stored(section, { ...survivor, ...Object.fromEntries(joined) });
}

/** Two rungs at one position each cost both, so everyone who holds either would pay for the other. */
function refuseSharedRung(before: Rulebook, after: Rulebook, { section, into }: Merge): void {
  if (section !== 'equipment' || after.equipment.require(into).upgradeMode !== 'single') return;
  const ladderIn = (book: Rulebook) => book.upgrades.where('equipment', into).filter(isActive);
  const old = ladderIn(before);
  for (const rung of ladderIn(after)) {
    if (old.some(({ key }) => key === rung.key)) continue;
    const rival = old.find(({ position }) => position === rung.position);
    if (!rival) continue;
    throw InvalidInput.at(
      'into',
      `${rung.name} and ${rival.name} would share position ${rung.position} on one ladder: give them the same name, or different positions.`,
    );
  }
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
    enlargedSurvivor(book, merge),
    ...(section === 'equipment' ? partsOfEquipment(book, merge) : []),
    ...(section === 'fighterTypes' ? partsOfFighterType(book, merge) : []),
  ];
  const after = content.overlay(book, own);
  refuseSharedRung(book, after, merge);
  const rows = new Map<string, content.RowState>(own.map((each) => [rowIdText(each), each]));
  const duplicate = { section, key: source };
  // Found in the rulebook, as a repeated merge has merged some of them already.
  const parts = content.referrersOf(after, duplicate).filter(({ row }) => content.mergedInto(row));
  const referrers = [duplicate, ...parts].flatMap((id) => content.referrersOf(after, id));
  const skipped = own.flatMap((each) => lostValues(after, each));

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
    else if (rival) skipped.push(...kept(after, fresh, rival));
  }
  const survivor = { section, key: into };
  return {
    title: `Merge ${titleOf(book, duplicate)} into ${titleOf(book, survivor)}`,
    rows: [...rows.values()].filter((state) => !sameData(state.row, rowOf(book, state))),
    skipped,
    opens: survivor,
  };
}

/** "Rifle for Scout: cost stays 20¢, not 25¢". Nothing if the two rows agree. */
function kept(book: Rulebook, { section, key, row }: Stored, rival: ContentRow): string[] {
  const differences = content
    .fieldChanges(book, { section, key, before: rival, after: row })
    .map(({ label, before, after }) => `${label.toLowerCase()} stays ${before}, not ${after}`);
  if (differences.length === 0) return [];
  return [`${content.titleOfRow(book, section, rival)}: ${differences.join('; ')}`];
}

/** A merged row is expected to differ from its survivor in these. */
const EXPECTED_TO_DIFFER = ['name', 'status', 'withdrawn', 'mergedInto'];

const isBlank = (value: unknown) =>
  value == null || (typeof value === 'object' && Object.keys(value).length === 0);

/** What a merged row said for itself, such as its cost, where its survivor says otherwise. */
function lostValues(book: Rulebook, { section, key, row }: Stored): string[] {
  const survivor = rowOf(book, { section, key: content.mergedInto(row) ?? '' });
  if (!survivor) return [];
  const { fields } = book.sections.get(section);
  const joined = (name: string) =>
    fields[name]?.kind === 'references' && section !== 'defaultAssignments';
  const said = Object.entries(content.followMerges(book, fields, { ...row })).filter(
    ([name, value]) => !EXPECTED_TO_DIFFER.includes(name) && !joined(name) && !isBlank(value),
  );
  return kept(book, { section, key, row: { ...survivor, ...Object.fromEntries(said) } }, survivor);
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
