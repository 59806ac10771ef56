import { Utils } from 'sequelize';
import { capitalised, SetupError } from '../../server/index.js';
import { flatten } from '../flatten.js';

type Kind = 'actions' | 'labels' | 'messages' | 'properties';

/** The plugins' words for AdminJS's keys. The server labels with them, and the browser gets them all. */
export class Translations {
  readonly words: Record<string, string> = {};

  add(byLanguage: Record<string, object | undefined> = {}, resource?: string): void {
    const { en = {}, ...others } = byLanguage;
    const [other] = Object.keys(others);
    if (other && !byLanguage.en) {
      throw new SetupError(
        `Translate into "en" instead of "${other}": the back office is in English.`,
      );
    }
    Object.assign(this.words, flatten(resource ? { resources: { [resource]: en } } : en));
  }

  find(kind: Kind, name: string, resource: string): string | undefined {
    return this.words[`resources.${resource}.${kind}.${name}`] ?? this.words[`${kind}.${name}`];
  }

  /** Without a translation, `recordTitle` reads "Record title". */
  label(kind: Kind, name: string, resource: string): string {
    const plain = Utils.underscoredIf(name, true).replace(/[_-]+/g, ' ');
    return this.find(kind, name, resource) ?? capitalised(plain);
  }
}
