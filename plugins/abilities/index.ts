import { addSection, type PluginFactory } from '../../cli/entries/musterbook.js';
import { awardExperience, grantAbility, removeAbility } from './operations.js';
import { abilityRoutes } from './routes.js';
import { abilities, fighterFields, fighterTypeFields, STORED_AS } from './section.js';

/** Skills, special rules, powers, injuries and advancements, and the experience of fighters. */
export const abilitiesPlugin: PluginFactory = (kernel, builtIns) => ({
  name: 'abilities',
  migrations: [{ name: '001-section', up: (work) => addSection(work, STORED_AS) }],
  sections: [abilities],
  fields: { fighterTypes: fighterTypeFields, fighters: fighterFields },
  operations: [grantAbility, removeAbility, awardExperience],
  routes: abilityRoutes(kernel, builtIns),
  admin: async () => (await import('./admin.js')).abilitiesAdmin,
});
