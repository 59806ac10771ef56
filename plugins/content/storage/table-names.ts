import { Utils } from 'sequelize';
import { capitalised } from '../../../server/index.js';

export const snakeCase = (name: string) => Utils.underscoredIf(name, true);

export const tableNameOf = (section: string) => snakeCase(section);

export function modelNameOf(section: string): string {
  const singular = Utils.singularize(section);
  return capitalised(singular);
}
