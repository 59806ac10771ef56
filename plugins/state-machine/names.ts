// What a machine's parts are called. Those of the machine on `status` leave the field's name out.
import { Utils } from 'sequelize';
import { capitalised } from '../../server/index.js';

export const DEFAULT_FIELD = 'status';

const isDefault = (field: string) => field === DEFAULT_FIELD;

export const columnOf = (field: string) => Utils.underscoredIf(field, true);

/** `Bounty`, or `Bounty.payment`. */
export const machineNameOf = (model: string, field: string) =>
  isDefault(field) ? model : `${model}.${field}`;

/** The member that a machine adds to its model and its rows: `states`, or `paymentStates`. */
export const accessorOf = (field: string) => (isDefault(field) ? 'states' : `${field}States`);

export type AccessorOf<Field extends string> = Field extends 'status' ? 'states' : `${Field}States`;

export const historyTableOf = (table: string, field: string) =>
  `${isDefault(field) ? table : `${table}_${columnOf(field)}`}_state_transitions`;

export function historyModelNameOf(model: string, field: string): string {
  const infix = isDefault(field) ? '' : capitalised(field);
  return `${model}${infix}StateTransition`;
}
