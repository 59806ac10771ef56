import { DataTypes, type Model, type Optional, type Sequelize } from 'sequelize';
import type { Role, STAFF } from '../actor.js';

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
}

export type UserRecord = Model<User, Optional<User, 'id' | 'disabled' | 'createdAt'>> & User;
type ApiTokenRecord = Model<ApiToken, Optional<ApiToken, 'id' | 'createdAt' | 'revokedAt'>> &
  ApiToken;

// Sequelize writes into the attribute objects that it is given, so none may be shared.
const id = () => ({ type: DataTypes.INTEGER, primaryKey: true, autoIncrement: true });
const requiredText = () => ({ type: DataTypes.TEXT, allowNull: false });
const createdAt = () => ({ type: DataTypes.DATE, allowNull: false, defaultValue: DataTypes.NOW });

export function defineAccountModels(sequelize: Sequelize) {
  return {
    User: sequelize.define<UserRecord>('User', {
      id: id(),
      username: { ...requiredText(), unique: true },
      role: requiredText(),
      disabled: { type: DataTypes.BOOLEAN, allowNull: false, defaultValue: false },
      createdAt: createdAt(),
    }),
    ApiToken: sequelize.define<ApiTokenRecord>('ApiToken', {
      id: id(),
      name: requiredText(),
      role: requiredText(),
      createdBy: requiredText(),
      createdAt: createdAt(),
      revokedAt: DataTypes.DATE,
    }),
  };
}

export type AccountModels = ReturnType<typeof defineAccountModels>;
