import { Utils } from 'sequelize';
import { capitalised } from '../../../server/index.js';

interface Named {
  readonly name: string;
  readonly storedAs?: string;
}

export const snakeCase = (name: string) => Utils.underscoredIf(name, true);

export const tableNameOf = ({ name, storedAs = name }: Named) => snakeCase(storedAs);

export const modelNameOf = ({ name, storedAs = name }: Named) =>
  capitalised(Utils.singularize(storedAs));
