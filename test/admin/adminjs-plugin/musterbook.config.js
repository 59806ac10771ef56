import { addSection, defineSection } from 'musterbook';
import { DataTypes } from 'sequelize';

const id = { type: DataTypes.INTEGER, primaryKey: true, autoIncrement: true };

/** A user's plugin whose back office is written the way AdminJS's documentation teaches. */
function tavernPlugin({ database: { sequelize } }) {
  const Log = sequelize.define(
    'Log',
    {
      id,
      action: { type: DataTypes.STRING(128), allowNull: false },
      resource: { type: DataTypes.STRING(128), allowNull: false },
      user: DataTypes.TEXT,
      recordId: { type: DataTypes.TEXT, allowNull: false },
      recordTitle: DataTypes.TEXT,
      difference: DataTypes.JSONB,
    },
    { timestamps: true },
  );
  const Rumour = sequelize.define('Rumour', {
    id: { ...id },
    title: { type: DataTypes.TEXT, allowNull: false },
    heat: DataTypes.INTEGER,
    confirmed: { type: DataTypes.BOOLEAN, defaultValue: false },
    details: DataTypes.JSONB,
    informant: { type: DataTypes.TEXT, defaultValue: 'hidden-mole' },
  });

  const up = (work) =>
    work.rows(`
      CREATE TABLE logs (
        id serial PRIMARY KEY, action varchar(128) NOT NULL, resource varchar(128) NOT NULL,
        "user" text, record_id text NOT NULL, record_title text, difference jsonb,
        created_at timestamptz NOT NULL, updated_at timestamptz NOT NULL
      );
      CREATE TABLE rumours (
        id serial PRIMARY KEY, title text NOT NULL, heat integer, confirmed boolean DEFAULT false,
        details jsonb, informant text DEFAULT 'hidden-mole'
      )`);

  return {
    name: 'tavern',
    models: [Log, Rumour],
    migrations: [
      { name: 'tables', up },
      { name: 'drinks', up: (work) => addSection(work, 'drinks') },
    ],
    sections: [
      defineSection({
        name: 'drinks',
        label: 'Drink',
        plural: 'Drinks',
        about: 'What the tavern serves.',
        fields: { name: { type: 'text', label: 'Name', required: true } },
      }),
    ],
    fields: { houses: { motto: { type: 'text', label: 'Motto' } } },
    admin: async () => (await import('./admin.js')).tavernAdmin({ Log, Rumour }),
  };
}

export default { plugins: [tavernPlugin] };
