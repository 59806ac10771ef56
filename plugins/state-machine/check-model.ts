import { Model, type ModelStatic } from 'sequelize';
import { SetupError } from '../../server/index.js';
import { accessorOf, columnOf } from './names.js';

/** Stops the start unless the model has room for all that a machine would add to it. */
export function checkModel(
  model: ModelStatic<Model>,
  field: string,
  groups: Iterable<string>,
): void {
  const refuse = (need: string) => {
    throw new SetupError(`To take a state machine, ${model.name} needs ${need}.`);
  };
  if (!/^[a-z]\w*$/i.test(field) || field in Model.prototype) {
    refuse(`another "field" than "${field}": letters, digits and _, and no method of Sequelize's`);
  }
  if (model.primaryKeyAttributes.length !== 1) refuse('one primary key');
  for (const [name, attribute] of Object.entries(model.getAttributes())) {
    if ([field, accessorOf(field)].includes(name) || attribute.field === columnOf(field)) {
      refuse(`no "${name}" of its own. Remove that, or give this machine another "field"`);
    }
  }
  for (const group of groups) {
    if (Object.hasOwn(model.options.scopes ?? {}, group)) {
      refuse(`another name for the group "${group}", which is already one of its scopes`);
    }
  }
}
