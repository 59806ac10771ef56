// Whether a row is dirty follows from the marks, through SQL functions that can be read as columns,
// but only by their full names. Sequelize writes a bare name in two places, which are mended here.
import { col, DataTypes } from 'sequelize';
import type { FindOptions, Model, ModelAttributeColumnOptions, ModelStatic } from 'sequelize';

export const DIRTY = { dirty: DataTypes.BOOLEAN };
export const CLEAN_VERSION = { cleanVersion: DataTypes.INTEGER };

const isDerived = (column: unknown) => column === 'dirty' || column === 'clean_version';

const isStored = ({ field, type }: ModelAttributeColumnOptions) =>
  !isDerived(field) && !(type instanceof DataTypes.VIRTUAL);

export function readDerivedAttributes(model: ModelStatic<Model>): void {
  model.addHook('beforeFindAfterOptions', (options: FindOptions) => {
    // By now an attribute whose column has another name is a pair of the two.
    options.attributes = (options.attributes as (string | [string, string])[]).map((attribute) => {
      const [column, name] = Array.isArray(attribute) ? attribute : [attribute, attribute];
      return isDerived(column) ? [col(`${model.name}.${column}`), name] : attribute;
    });
  });

  function returnStoredOnly(options: { returning?: unknown }): void {
    if (options.returning !== true) return;
    const columns = Object.values(model.getAttributes()).filter(isStored);
    options.returning = columns.map(({ field }) => field);
  }
  model.addHook('beforeSave', (_row, options) => returnStoredOnly(options));
  model.addHook('beforeBulkUpdate', returnStoredOnly);
}
