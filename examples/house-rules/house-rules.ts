import { addSection, Conflict, defineOperation, defineSection, fields } from 'musterbook';
import { keysIn, reading, type PluginFactory, type PriceTier } from 'musterbook';

export const houseRules = defineSection({
  name: 'houseRules',
  label: 'House rule',
  plural: 'House rules',
  about: 'Prices that a group has agreed on, for the rosters that adopt them.',
  navigation: { group: 'Prices', order: 399 },
  fields: {
    name: fields.name,
    equipment: fields.reference('Equipment', { section: 'equipment', required: true }),
    cost: fields.cost('Cost', { required: true }),
    fee: fields.cost('Fee', { help: 'What a roster in a campaign pays to adopt it.' }),
  },
});

const chosenRules = fields.references('House rules', { section: 'houseRules' });

const housePrice: PriceTier = {
  name: 'houseRule',
  label: 'House rule',
  version: 1,
  before: 'expansion',
  prices: ['equipment'],
  reads: [
    reading(houseRules, ({ key }) => [{ lines: 'rosters that chose', field: 'houseRules', key }]),
  ],
  offer({ book, roster, key }) {
    const [cheapest] = keysIn(roster, 'houseRules')
      .map((chosen) => houseRules.in(book).require(chosen))
      .filter((rule) => rule.status === 'active' && rule.equipment === key)
      .sort((one, other) => one.cost - other.cost);
    if (!cheapest) return null;
    const source = { section: 'houseRules', key: cheapest.key };
    return { amount: cheapest.cost, source, detail: cheapest.name };
  },
  explain: (cost, name) => `house rule price ${cost} from ${name}`,
};

export const adoptHouseRule = defineOperation({
  name: 'adoptHouseRule',
  label: 'Adopt a house rule',
  on: 'roster',
  fields: { rule: fields.reference('House rule', { section: 'houseRules', required: true }) },
  apply(edit, { rule }) {
    const { name, fee } = houseRules.in(edit.book).require(rule);
    const chosen = keysIn(edit.roster, 'houseRules');
    if (chosen.includes(rule)) throw new Conflict(`${edit.roster.name} already plays by ${name}.`);
    edit.setFields({ houseRules: [...chosen, rule] });
    return { summary: `Adopted ${name}`, terms: { income: -fee } };
  },
});

export const houseRulesPlugin: PluginFactory = (kernel, { operations }) => ({
  name: 'house-rules',
  migrations: [{ name: '001-section', up: (work) => addSection(work, 'houseRules') }],
  sections: [houseRules],
  fields: { rosters: { houseRules: chosenRules } },
  tiers: [housePrice],
  operations: [adoptHouseRule],
  hooks: [
    operations.afterOperation.onCommit(({ kind, roster, summary }) => {
      if (kind === adoptHouseRule.name) kernel.log.info({ roster: roster.key }, summary);
    }),
  ],
});
