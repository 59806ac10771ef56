import { DataTypes, type Model, type ModelStatic } from 'sequelize';
import { required } from '../../server/index.js';
import { StatusWriteRefused } from './errors.js';
import { columnOf } from './names.js';

/** By column. */
type Values = Record<string, unknown>;
type BulkOptions = { updateOnDuplicate?: string[] };

/** The attribute that holds a machine's state, which Sequelize may write only through `write`. */
export class StatusColumn {
  readonly #permitted = new WeakSet<Model>();
  readonly #field: string;

  constructor(model: ModelStatic<Model>, field: string, initial: string) {
    this.#field = field;
    const column = columnOf(field);
    const attribute = { ...required(DataTypes.TEXT, initial), field: column };
    const internals = model as unknown as {
      refreshAttributes(): void;
      queryInterface: Record<string, (...given: unknown[]) => unknown>;
    };
    Object.assign(model.getAttributes(), { [field]: attribute });
    internals.refreshAttributes();

    const startsElsewhere = (values: Values) => (values[column] ?? initial) !== initial;
    const bypasses: Record<string, (...given: never[]) => boolean | undefined> = {
      insert: (_row, _table, values: Values) => startsElsewhere(values),
      bulkInsert: (_table, rows: Values[], { updateOnDuplicate }: BulkOptions) =>
        rows.some(startsElsewhere) || updateOnDuplicate?.includes(column),
      update: (row: Model, _table, values: Values) => column in values && !this.#permitted.has(row),
      bulkUpdate: (_table, values: Values) => column in values,
      upsert: (_table, inserted: Values, updated: Values) =>
        startsElsewhere(inserted) || column in updated,
    };

    // Hooks can be switched off for a call, but every write passes through the query interface.
    const { queryInterface } = internals;
    const guarded = Object.create(queryInterface) as typeof queryInterface;
    for (const [method, isBypass] of Object.entries(bypasses)) {
      guarded[method] = (...given) => {
        if (isBypass(...(given as never[]))) throw new StatusWriteRefused(model.name, field);
        return queryInterface[method]?.(...given);
      };
    }
    // The model's next machine wraps this one's guard in its own.
    Object.defineProperty(model, 'queryInterface', { value: guarded, configurable: true });
  }

  /** Unless `alone`, the row's other changes go in the same statement. */
  async write(row: Model, status: string, { alone }: { alone: boolean }): Promise<void> {
    row.setDataValue(this.#field, status);
    this.#permitted.add(row);
    try {
      await row.save(alone ? { fields: [this.#field] } : {});
    } finally {
      this.#permitted.delete(row);
    }
  }
}
