import type { z } from 'zod';
import { buy } from './equipment/buy.js';
import { move } from './equipment/move.js';
import * as parts from './equipment/parts.js';
import { remove, sell } from './equipment/remove.js';
import { setOverrides } from './equipment/set-overrides.js';
import { setUpgrades } from './equipment/set-upgrades.js';
import * as advancements from './fighter/advancements.js';
import * as archive from './fighter/archive.js';
import { cloneFighter } from './fighter/clone-fighter.js';
import * as defaults from './fighter/defaults.js';
import { editFighter } from './fighter/edit-fighter.js';
import { hire } from './fighter/hire.js';
import type { Operation } from './operation.js';
import { changeCredits } from './roster/change-credits.js';
import { editRoster } from './roster/edit-roster.js';
import { setAttributes } from './roster/set-attributes.js';

const described = {
  editRoster,
  setAttributes,
  changeCredits,
  hire,
  cloneFighter,
  editFighter,
  ...archive,
  ...advancements,
  ...defaults,
  buy,
  ...parts,
  setUpgrades,
  setOverrides,
  move,
  remove,
  sell,
};

type Described = typeof described;

/** An operation by name, with its input: `{ operation: 'buy', fighter, equipment }`. */
export type OperationRequest = {
  [Name in keyof Described]: { operation: Name } & z.input<z.ZodObject<Described[Name]['input']>>;
}[keyof Described];

/** By name, which is also the kind of its ledger entries. */
export const BUILT_IN_OPERATIONS: Readonly<Record<keyof Described, Operation>> = described;
