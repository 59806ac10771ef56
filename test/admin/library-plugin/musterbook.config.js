import { DataTypes } from 'sequelize';

/** A user's plugin, with a model of its own in the back office. */
function libraryPlugin({ database: { sequelize } }) {
  const Shelf = sequelize.define(
    'Shelf',
    {
      id: { type: DataTypes.INTEGER, primaryKey: true, autoIncrement: true },
      name: { type: DataTypes.TEXT, allowNull: false, unique: true },
    },
    { tableName: 'shelves' },
  );
  const Book = sequelize.define('Book', {
    id: { type: DataTypes.UUID, primaryKey: true, defaultValue: DataTypes.UUIDV4 },
    title: { type: DataTypes.TEXT, allowNull: false },
    price: DataTypes.INTEGER,
    shelfId: { type: DataTypes.INTEGER, references: { model: 'shelves' } },
    details: DataTypes.JSONB,
    addedAt: { type: DataTypes.DATE, defaultValue: DataTypes.NOW },
    lockerCode: { type: DataTypes.TEXT, defaultValue: 'hidden-1234' },
  });
  Book.afterSave(({ title }) => {
    if (title === 'Doomed') throw new Error('A hook failed after the row was written.');
  });

  const up = (work) =>
    work.rows(`
      CREATE TABLE shelves (id serial PRIMARY KEY, name text NOT NULL UNIQUE);
      CREATE TABLE books (
        id uuid PRIMARY KEY DEFAULT gen_random_uuid(),
        title text NOT NULL,
        price integer,
        shelf_id integer REFERENCES shelves,
        details jsonb,
        added_at timestamptz,
        locker_code text
      )`);

  return {
    name: 'library',
    models: [Shelf, Book],
    migrations: [{ name: 'tables', up }],
    admin: async () => (await import('./admin.js')).libraryAdmin({ Shelf, Book }),
  };
}

export default { plugins: [libraryPlugin] };
