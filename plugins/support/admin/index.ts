import { literal, type Model, type ModelStatic } from 'sequelize';
import { ModelResource } from '../../../admin/index.js';
import type { AdminPart, AdminProperty, AdminResource } from '../../../admin/index.js';
import { STAFF, type Reader } from '../../../server/index.js';
import type { Currency } from '../../pricing/index.js';
import type { RostersPlugin } from '../../rosters/index.js';
import { rosterHolds } from '../search.js';
import { fighterResource } from './fighters.js';
import { screen } from './screen.js';

const amount = (label: string): AdminProperty => ({
  label,
  in: ['list'],
  type: 'number',
  screen: screen('AmountCell'),
});

function rosterResource(Roster: ModelStatic<Model>, currency: Currency): AdminResource {
  return {
    id: 'rosters',
    source: new ModelResource(Roster, {
      identifier: 'key',
      holdsWord: (word) => literal(rosterHolds(word)),
    }),
    label: 'Rosters',
    singular: 'roster',
    description: 'Open a roster to see why it costs what it does, and why that changed.',
    whenEmpty: 'Rosters arrive through the API or an import, and a moderator can create one here.',
    roles: STAFF,
    properties: {
      name: { label: 'Name', in: ['list'] },
      key: { label: 'Key', in: [] },
      owner: { label: 'Owner', in: ['list'] },
      house: { label: 'House', in: ['list', 'filter'], reference: 'houses' },
      status: { label: 'Status', in: ['list', 'filter'] },
      rating: amount('Rating'),
      stash: amount('Stash'),
      credits: amount(currency.label),
      wealth: { ...amount('Wealth'), screen: screen('WealthCell') },
      dirty: { label: 'Being repriced', in: ['filter'] },
      failure: { label: 'Why it cannot be repriced', in: [] },
    },
    title: 'name',
    hint: 'owner',
    search: ['name', 'owner', 'key'],
    sort: { sortBy: 'name', direction: 'asc' },
    recordScreen: screen('RosterPage'),
    navigation: { group: 'Rosters', order: 100 },
  };
}

/** Support's views: finding a roster or a fighter, and a roster's page. */
export function supportAdmin(
  reader: Reader,
  rosters: RostersPlugin,
  currency: Currency,
): AdminPart {
  const { model, graph } = rosters.machines.roster;
  const states = graph.states.map(({ name, label }) => ({ value: name, label }));
  const ofRosters = { resources: ['rosters'], roles: STAFF };
  return {
    resources: [rosterResource(model, currency), fighterResource(reader, states)],
    slots: [
      { ...ofRosters, slot: 'list.banner', screen: screen('FurtherMatches') },
      { ...ofRosters, slot: 'record.badges', screen: screen('RepricingBadge'), order: 60 },
      { ...ofRosters, slot: 'record.banner', screen: screen('FailureBanner') },
      { slot: 'home', roles: ['support', 'moderator'], screen: screen('SearchPanel'), order: 10 },
    ],
  };
}
