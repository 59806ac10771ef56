import { Conflict } from '../../../server/index.js';
import type { FighterNode } from '../../rosters/index.js';
import type { Edit } from '../edit.js';
import { discard } from '../family.js';
import { parentOf } from '../lineage.js';
import { defineOperation, inputs } from '../operation.js';

function childrenOf({ roster }: Edit, fighter: FighterNode): FighterNode[] {
  return roster.fighters.filter((each) => parentOf(roster, each) === fighter);
}

function archive(edit: Edit, fighter: FighterNode): void {
  fighter.archived = true;
  for (const child of childrenOf(edit, fighter)) {
    child.archivedAlone = child.archived;
    if (!child.archived) archive(edit, child);
  }
}

function restore(edit: Edit, fighter: FighterNode): void {
  fighter.archived = false;
  for (const child of childrenOf(edit, fighter)) {
    if (!child.archivedAlone) restore(edit, child);
    child.archivedAlone = false;
  }
}

export const archiveFighter = defineOperation({
  method: 'POST',
  path: '/fighters/:fighter/archive',
  description: 'Archive a fighter and its children, so that they no longer count',
  input: { fighter: inputs.key, refund: inputs.refund },
  apply(edit, { fighter: key, refund }) {
    const fighter = edit.member(key);
    if (fighter.archived) throw new Conflict(`${fighter.name} is already archived.`);
    archive(edit, fighter);
    return { summary: `Archived ${fighter.name}`, terms: { refund } };
  },
});

export const restoreFighter = defineOperation({
  method: 'POST',
  path: '/fighters/:fighter/restore',
  description: 'Restore a fighter and the children archived with it, paying back any refund',
  input: { fighter: inputs.key },
  apply(edit, { fighter: key }) {
    // Even the stash, which release 1.0.0 could import archived.
    const fighter = edit.anyFighter(key);
    if (!fighter.archived) throw new Conflict(`${fighter.name} is not archived.`);
    const parent = parentOf(edit.roster, fighter);
    if (parent?.archived) throw new Conflict(`Restore ${parent.name} first.`);
    restore(edit, fighter);
    return { summary: `Restored ${fighter.name}` };
  },
});

export const deleteFighter = defineOperation({
  method: 'DELETE',
  path: '/fighters/:fighter',
  description: 'Delete a fighter, with its equipment and its children',
  input: { fighter: inputs.key, refund: inputs.refund },
  apply(edit, { fighter: key, refund }) {
    const fighter = edit.member(key);
    const brought = edit.allHeld.find(({ assignment }) => assignment.key === fighter.broughtBy);
    if (brought) {
      const equipment = edit.nameOf(brought.assignment);
      throw new Conflict(`${fighter.name} came with ${equipment}: remove that instead.`);
    }
    discard(edit, fighter);
    return { summary: `Deleted ${fighter.name}`, terms: { refund } };
  },
});
