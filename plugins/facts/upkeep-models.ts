import { DataTypes, type Sequelize } from 'sequelize';
import { required } from '../../server/index.js';

/** The tables that workers keep: their to-do list, their totals, and the last verification. */
export function defineUpkeepModels(sequelize: Sequelize) {
  return [
    sequelize.define('Mark', {
      rosterId: { type: DataTypes.INTEGER, primaryKey: true },
      cleanVersion: { type: DataTypes.INTEGER, primaryKey: true },
      fighters: DataTypes.ARRAY(DataTypes.TEXT),
      assignments: DataTypes.ARRAY(DataTypes.TEXT),
      since: required(DataTypes.DATE),
      markedWith: required(DataTypes.INTEGER),
      failedAt: DataTypes.DATE,
    }),
    sequelize.define('RepricingTotal', {
      rosters: required(DataTypes.BIGINT),
      seconds: required(DataTypes.DOUBLE),
      workedAt: DataTypes.DATE,
    }),
    sequelize.define('Verification', {
      at: required(DataTypes.DATE),
      report: required(DataTypes.JSON),
    }),
  ];
}
