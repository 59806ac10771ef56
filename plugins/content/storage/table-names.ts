import { Utils } from 'sequelize';

export const snakeCase = (name: string) => Utils.underscoredIf(name, true);

export const tableNameOf = (section: string) => snakeCase(section);

export function modelNameOf(section: string): string {
  const singular = Utils.singularize(section);
  return singular.charAt(0).toUpperCase() + singular.slice(1);
}
