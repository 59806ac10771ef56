import { DataTypes, type Model, type Optional, type Sequelize } from 'sequelize';
import type { Role, STAFF } from '../actor.js';
import { required } from '../database/required.js';

export interface User {
  id: number;
  username: string;
  role: (typeof STAFF)[number];
  disabled: boolean;
  createdAt: Date;
}

export interface ApiToken {
  id: number;
  name: string;
  role: Role;
  createdBy: string;
  createdAt: Date;
  revokedAt: Date | null;
  expiresAt: Date | null;
}

export type UserRecord = Model<User, Optional<User, 'id' | 'disabled' | 'createdAt'>> & User;
type ApiTokenRecord = Model<
  ApiToken,
  Optional<ApiToken, 'id' | 'createdAt' | 'revokedAt' | 'expiresAt'>
> &
  ApiToken;

// Sequelize writes into the attribute objects that it is given, so none may be shared.
const id = () => ({ type: DataTypes.INTEGER, primaryKey: true, autoIncrement: true });

export function defineAccountModels(sequelize: Sequelize) {
  return {
    User: sequelize.define<UserRecord>('User', {
      id: id(),
      username: { ...required(DataTypes.TEXT), unique: true },
      role: required(DataTypes.TEXT),
      disabled: required(DataTypes.BOOLEAN, false),
      createdAt: required(DataTypes.DATE, DataTypes.NOW),
    }),
    ApiToken: sequelize.define<ApiTokenRecord>('ApiToken', {
      id: id(),
      name: required(DataTypes.TEXT),
      role: required(DataTypes.TEXT),
      createdBy: required(DataTypes.TEXT),
      createdAt: required(DataTypes.DATE, DataTypes.NOW),
      revokedAt: DataTypes.DATE,
      expiresAt: DataTypes.DATE,
    }),
    AuditEntry: sequelize.define('AuditEntry', {
      id: id(),
      createdAt: required(DataTypes.DATE, DataTypes.NOW),
      actorId: required(DataTypes.TEXT),
      actorName: required(DataTypes.TEXT),
      action: required(DataTypes.TEXT),
      subject: required(DataTypes.TEXT),
      detail: required(DataTypes.TEXT),
    }),
  };
}

export type AccountModels = ReturnType<typeof defineAccountModels>;
