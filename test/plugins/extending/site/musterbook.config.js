import { defineOperation, fields } from 'musterbook';
import { scarsPlugin } from '../scars.js';

const bless = defineOperation({
  name: 'bless',
  label: 'Bless',
  on: 'fighter',
  fields: { gifts: fields.references('Gifts', { section: 'charms', required: true }) },
  async apply(edit, { fighter, gifts }) {
    for (const key of gifts) await edit.run({ operation: 'addToCharms', fighter, key });
    return { summary: `Blessed ${edit.fighter(fighter).name}` };
  },
});

export default {
  plugins: [scarsPlugin, () => ({ name: 'blessings', operations: [bless] })],
  fields: {
    fighters: { portrait: fields.url('Portrait') },
    rosters: { motto: fields.text('Motto'), den: fields.text('Den') },
  },
};
