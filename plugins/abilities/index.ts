import { addSection, type PluginFactory } from '../../cli/entries/musterbook.js';
import { abilities, fighterFields, fighterTypeFields, STORED_AS } from './section.js';

/** Skills, special rules, powers, injuries and advancements, and the experience of fighters. */
export const abilitiesPlugin: PluginFactory = () => ({
  name: 'abilities',
  migrations: [{ name: '001-section', up: (work) => addSection(work, STORED_AS) }],
  sections: [abilities],
  fields: { fighterTypes: fighterTypeFields, fighters: fighterFields },
});
