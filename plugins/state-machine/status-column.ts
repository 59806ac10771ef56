import { DataTypes, type Model, type ModelStatic } from 'sequelize';
import { required } from '../../server/index.js';
import { StatusWriteRefused } from './errors.js';

type Values = { status?: unknown };
type BulkOptions = { updateOnDuplicate?: string[] };

/** A model's `status` attribute, which Sequelize may write only through `write`. */
export class StatusColumn {
  readonly #permitted = new WeakSet<Model>();

  constructor(model: ModelStatic<Model>, initial: string) {
    const status = required(DataTypes.TEXT, initial);
    const internals = model as unknown as {
      refreshAttributes(): void;
      queryInterface: Record<string, (...given: unknown[]) => unknown>;
    };
    Object.assign(model.getAttributes(), { status });
    internals.refreshAttributes();

    const startsElsewhere = (values: Values) => (values.status ?? initial) !== initial;
    const bypasses: Record<string, (...given: never[]) => boolean | undefined> = {
      insert: (_row, _table, values: Values) => startsElsewhere(values),
      bulkInsert: (_table, rows: Values[], { updateOnDuplicate }: BulkOptions) =>
        rows.some(startsElsewhere) || updateOnDuplicate?.includes('status'),
      update: (row: Model, _table, values: Values) =>
        'status' in values && !this.#permitted.has(row),
      bulkUpdate: (_table, values: Values) => 'status' in values,
      upsert: (_table, inserted: Values, updated: Values) =>
        startsElsewhere(inserted) || 'status' in updated,
    };

    // Hooks can be switched off for a call, but every write passes through the query interface.
    const { queryInterface } = internals;
    const guarded = Object.create(queryInterface) as typeof queryInterface;
    for (const [method, isBypass] of Object.entries(bypasses)) {
      guarded[method] = (...given) => {
        if (isBypass(...(given as never[]))) throw new StatusWriteRefused(model.name);
        return queryInterface[method]?.(...given);
      };
    }
    Object.defineProperty(model, 'queryInterface', { value: guarded });
  }

  /** Unless `alone`, the row's other changes go in the same statement. */
  async write(row: Model, status: string, { alone }: { alone: boolean }): Promise<void> {
    row.setDataValue('status', status);
    this.#permitted.add(row);
    try {
      await row.save(alone ? { fields: ['status'] } : {});
    } finally {
      this.#permitted.delete(row);
    }
  }
}
