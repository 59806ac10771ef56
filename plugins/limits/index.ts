import { addSection, type PluginFactory } from '../../cli/entries/musterbook.js';
import { limitsCheck } from './limits-check.js';
import { listsCheck } from './lists-check.js';
import { equipmentFields, limits, STORED_AS } from './section.js';

/** What a roster may hold. It only finds what is amiss: the platform shows and compares the notes. */
export const limitsPlugin: PluginFactory = () => ({
  name: 'limits',
  migrations: [{ name: '001-section', up: (work) => addSection(work, STORED_AS) }],
  sections: [limits],
  fields: { equipment: equipmentFields },
  checks: [limitsCheck, listsCheck],
});
