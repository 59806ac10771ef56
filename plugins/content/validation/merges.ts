import { problemIf, type Problem } from '../../../server/index.js';
import type { ContentChange } from '../change.js';
import { leftBehindBy, mergedInto, survivorOf } from '../merges.js';
import { referrersOf } from '../referrers.js';
import { rowOf, tableOf, type Rulebook } from '../rulebook.js';
import { valueOf, type ContentRow, type RowId } from '../sections/index.js';
import { titleOf } from '../titles.js';

const path = 'mergedInto';

/** For each section of parts, the field that names what they are part of. */
const OWNERS: Partial<Record<string, { field: string; section: RowId['section'] }>> = {
  weaponProfiles: { field: 'equipment', section: 'equipment' },
  upgrades: { field: 'equipment', section: 'equipment' },
  defaultAssignments: { field: 'fighterType', section: 'fighterTypes' },
};

/** A part is merged along with its owner, into a part of the owner's survivor. */
function partFaults(book: Rulebook, { section }: RowId, part: ContentRow, target: ContentRow) {
  const owner = OWNERS[section];
  if (!owner) return [];
  const key = valueOf(part, owner.field) as string;
  const survivor = survivorOf(book, { section: owner.section, key });
  const rivals = tableOf(book, section)
    .where(owner.field as 'key', key)
    .filter((other) => mergedInto(other) === target.key);
  const name = titleOf(book, { section, key: part.key });
  return [
    ...problemIf(
      survivor === key || valueOf(target, owner.field) !== survivor,
      path,
      `${name} can be merged only with its owner, into a part of the row that survives.`,
    ),
    ...problemIf(rivals.length > 1, path, `${name} and another part are merged into the same one.`),
  ];
}

function faultsOfMerged(book: Rulebook, id: RowId, row: ContentRow): Problem[] {
  const target = rowOf(book, { section: id.section, key: mergedInto(row) ?? '' });
  if (!target) return [];
  if (target === row) return [{ path, message: 'A row cannot be merged into itself.' }];
  const name = titleOf(book, id);
  const user = leftBehindBy(book, id);
  return [
    ...problemIf(
      row.status !== 'retired',
      'status',
      `${name} has been merged, so it stays retired. To bring it back, revert the release that merged it.`,
    ),
    ...problemIf(
      valueOf(row, 'isStash') !== valueOf(target, 'isStash'),
      path,
      'A stash and a fighter cannot be merged.',
    ),
    ...(user
      ? [{ path, message: `${titleOf(book, user)} still refers to ${name}: merge it again.` }]
      : []),
    ...partFaults(book, id, row, target),
  ];
}

/** What a change would leave wrong with a merge: its row's own, or that of a row that refers to it. */
export function mergeFaults(book: Rulebook, change: ContentChange): Problem[] {
  const { section, key, before, after } = change;
  const { fields } = book.sections.get(section);
  if (!after || !fields.mergedInto) return [];
  const relied = ['mergedInto', 'isStash', OWNERS[section]?.field ?? ''];
  const affectsOthers =
    before && relied.some((name) => valueOf(before, name) !== valueOf(after, name));
  const others = affectsOthers ? referrersOf(book, change) : [];
  const faults = [{ section, key, row: after }, ...others].flatMap(({ row, ...id }) =>
    mergedInto(row) ? faultsOfMerged(book, id, row) : [],
  );
  const survivor = mergedInto(before);
  if (faults.length === 0 || !survivor || mergedInto(after)) return faults;
  // A version from before the merge would undo it for this row, but not for its parts.
  const [name, kept] = [titleOf(book, change), titleOf(book, { section, key: survivor })];
  const message = `${name} has been merged into ${kept}. Make this change there, or revert the release that merged it.`;
  return [{ path, message }];
}
