import { keyFor } from '../../../server/index.js';
import { ABILITIES_OF_TYPES, sampleAbilities } from './abilities.js';

const SOURCE = 'Ashfall Core Rules';

const named = (name: string) => ({ key: keyFor(name), name });

const statLine = (names: string) => (values: string) =>
  Object.fromEntries(
    values.split(' ').map((value, index) => [names.split(' ')[index], value] as [string, string]),
  );
const fighterStats = statLine('Move Fight Shoot Might Grit Wounds Nerve');
const weaponStats = statLine('Range Power Pierce Damage Ammo');

const type = (
  name: string,
  house: string | null,
  category: string,
  baseCost: number,
  stats: string,
) => ({
  ...named(name),
  house,
  category,
  baseCost,
  stats: fighterStats(stats),
  ...ABILITIES_OF_TYPES[keyFor(name)],
  source: SOURCE,
});

const item = (category: string, name: string, cost: number | string, page: number, more = {}) => ({
  ...named(name),
  category,
  cost,
  source: SOURCE,
  page,
  ...more,
});

const profile = (
  equipment: string,
  name: string,
  cost: number,
  stats: string,
  traits: string[] = [],
) => ({
  key: keyFor(name || `${equipment} standard`),
  equipment,
  name,
  cost,
  stats: weaponStats(stats),
  traits,
});

const upgrades = (equipment: string, costs: Record<string, number>) =>
  Object.entries(costs).map(([name, cost], index) => ({
    ...named(name),
    equipment,
    position: index + 1,
    cost,
  }));

const list = (fighterType: string, costs: Record<string, number | null>) =>
  Object.entries(costs).map(([equipment, cost]) => ({ fighterType, equipment, cost }));

const startsWith = (fighterType: string, equipment: string, parts = {}) => ({
  key: `${fighterType}-${equipment}`,
  fighterType,
  equipment,
  ...parts,
});

/** An invented rulebook that uses every pricing rule. */
export const sampleContent = () => ({
  houses: ['Cinder Guild', 'Saltmarch', 'Lantern Wardens', 'Free Company'].map(named),
  equipmentCategories: [
    ...['Pistols', 'Rifles', 'Heavy weapons', 'Blades', 'Armour', 'Gear', 'Companions'].map(named),
    { ...named('Implants'), staysWithDead: true },
  ],
  abilities: sampleAbilities(),
  fighterTypes: [
    type('Forge Master', 'cinder-guild', 'LEADER', 120, '4" 3+ 3+ 4 4 2 5+'),
    type('Stoker', 'cinder-guild', 'GANGER', 50, '4" 4+ 4+ 4 3 1 7+'),
    type('Ash Runner', 'cinder-guild', 'JUVE', 25, '6" 5+ 5+ 3 3 1 8+'),
    ...[
      type('Tide Captain', 'saltmarch', 'LEADER', 110, '5" 3+ 3+ 3 3 2 5+'),
      type('Harpooner', 'saltmarch', 'CHAMPION', 90, '5" 3+ 4+ 4 3 2 6+'),
      type('Deckhand', 'saltmarch', 'GANGER', 45, '5" 4+ 4+ 3 3 1 7+'),
    ].map((row) => ({ ...row, lists: ['ships-locker'] })),
    type('High Warden', 'lantern-wardens', 'LEADER', 125, '5" 3+ 2+ 3 3 2 4+'),
    type('Lamplighter', 'lantern-wardens', 'GANGER', 55, '5" 4+ 3+ 3 3 1 6+'),
    type('Contractor', 'free-company', 'CHAMPION', 80, '5" 4+ 3+ 3 3 2 6+'),
    type('Sawbones', null, 'HANGER_ON', 60, '5" 5+ 5+ 2 3 1 8+'),
    type('Slag Hound', null, 'EXOTIC_BEAST', 70, '7" 3+ - 3 3 1 7+'),
    { ...named('Stash'), category: 'STASH', baseCost: 0, isStash: true },
  ],
  equipment: [
    item('pistols', 'Rivet pistol', 15, 62),
    item('pistols', 'Flare pistol', 20, 62),
    item('pistols', 'Pepperbox', 10, 63, {
      status: 'retired',
      notes: 'Withdrawn in the second printing.',
    }),
    item('rifles', 'Long rifle', 30, 64),
    item('rifles', 'Longrifle', 30, 64, { status: 'retired', mergedInto: 'long-rifle' }),
    item('rifles', 'Scrap carbine', 20, 64),
    item('rifles', 'Scattergun', 35, 65),
    item('heavy-weapons', 'Harpoon thrower', 95, 66, { rarity: 'Rare', slots: 2 }),
    item('heavy-weapons', 'Slag projector', 130, 66, { rarity: 'Rare', slots: 2 }),
    item('blades', 'Boot knife', 10, 68),
    item('blades', 'Boarding axe', 25, 68),
    item('blades', 'Rock drill', 40, 69),
    item('armour', 'Quilted coat', 10, 70),
    item('armour', 'Boiler plate', 45, 70, { upgradeMode: 'multi' }),
    item('gear', 'Mining rig', 50, 72),
    item('gear', 'Clockwork arm', 35, 72),
    item('implants', 'Brass lung', 30, 73),
    item('gear', 'Storm lantern', 15, 73),
    item('gear', 'Filter mask', 15, 73),
    item('gear', 'Gambling debt', -10, 74, { notes: 'A flaw, which gives credits back.' }),
    item('gear', 'Salvaged relic', '2D6x10', 74, { rarity: 'Very rare' }),
    item('companions', 'Hound whistle', 75, 76),
  ],
  weaponProfiles: [
    profile('rivet-pistol', '', 0, '10" 3 - 1 4+'),
    profile('rivet-pistol', 'Hot rivets', 5, '10" 4 - 1 5+', ['Ignite']),
    profile('long-rifle', '', 0, '36" 4 -1 1 4+', ['Steady']),
    profile('long-rifle', 'Piercing rounds', 15, '36" 4 -2 1 5+', ['Steady']),
    profile('scattergun', '', 0, '8" 3 - 1 4+', ['Spread']),
    profile('scattergun', 'Salt shot', 10, '8" 2 - 1 3+', ['Spread', 'Stagger']),
    profile('harpoon-thrower', '', 0, '18" 5 -2 2 5+', ['Reel in']),
    profile('harpoon-thrower', 'Barbed line', 20, '12" 5 -1 2 5+', ['Snare']),
  ],
  accessories: [
    { ...named('Brass scope'), cost: 35 },
    { ...named('Bayonet'), cost: 10 },
    { ...named('Muffler'), cost: 20 },
    { ...named('Master-wrought'), cost: 0, costExpression: 'ceil(cost_int * 0.25 / 5) * 5' },
    { ...named('Counterweight'), cost: 10, costExpression: 'min(20, round(300 / cost_int))' },
  ],
  upgrades: [
    ...upgrades('clockwork-arm', { 'Geared wrist': 10, 'Piston elbow': 15, 'Crushing grip': 25 }),
    ...upgrades('boiler-plate', { 'Heat lining': 10, 'Spiked pauldrons': 15 }),
  ],
  houseOverrides: [
    { fighterType: 'sawbones', house: 'saltmarch', cost: 40 },
    { fighterType: 'sawbones', house: 'lantern-wardens', cost: 0 },
    { fighterType: 'sawbones', house: 'cinder-guild', cost: null },
  ],
  equipmentListItems: [
    ...list('forge-master', {
      'rivet-pistol': 10,
      'slag-projector': 110,
      'boiler-plate': 35,
      'clockwork-arm': null,
    }),
    ...list('stoker', {
      'rivet-pistol': 10,
      'scrap-carbine': 15,
      'mining-rig': null,
      scattergun: 30,
    }),
    ...list('ash-runner', { 'rivet-pistol': 10, 'boot-knife': 0 }),
    ...list('tide-captain', { 'flare-pistol': 15, 'hound-whistle': null }),
    ...list('harpooner', { 'harpoon-thrower': 80 }),
    ...list('deckhand', { scattergun: 25, 'long-rifle': null }),
    ...list('high-warden', { 'long-rifle': 25, 'filter-mask': 10 }),
    ...list('lamplighter', { 'long-rifle': 25, 'flare-pistol': null }),
    ...list('contractor', { 'long-rifle': null, 'scrap-carbine': 25 }),
    { fighterType: 'deckhand', equipment: 'scattergun', weaponProfile: 'salt-shot', cost: 5 },
    { fighterType: 'lamplighter', equipment: 'filter-mask', cost: 5, status: 'retired' },
  ],
  equipmentListAccessories: [
    { fighterType: 'high-warden', accessory: 'brass-scope', cost: 20 },
    { fighterType: 'lamplighter', accessory: 'brass-scope', cost: 25 },
  ],
  equipmentListUpgrades: [{ fighterType: 'forge-master', upgrade: 'geared-wrist', cost: 0 }],
  sharedLists: [{ key: 'ships-locker', name: 'Ship’s locker', source: SOURCE }],
  sharedListEntries: [
    { equipment: 'boarding-axe', cost: 20 },
    { equipment: 'flare-pistol', cost: 18 },
    { equipment: 'quilted-coat', cost: null },
    { equipment: 'harpoon-thrower', weaponProfile: 'barbed-line', cost: null },
    { accessory: 'bayonet', cost: null },
    { upgrade: 'heat-lining', cost: 5 },
  ].map((entry) => ({ list: 'ships-locker', ...entry })),
  defaultAssignments: [
    startsWith('stoker', 'quilted-coat'),
    startsWith('deckhand', 'boot-knife'),
    startsWith('lamplighter', 'storm-lantern'),
    startsWith('high-warden', 'long-rifle', {
      weaponProfiles: ['piercing-rounds'],
      accessories: ['bayonet'],
    }),
  ],
  equipmentLinks: [{ equipment: 'mining-rig', linkedEquipment: 'rock-drill' }],
  equipmentFighters: [{ equipment: 'hound-whistle', fighterType: 'slag-hound' }],
  attributes: [
    { ...named('Standing'), values: ['Chartered', 'Outlaw'].map(named) },
    { ...named('Patron'), values: ['The Assay Office', 'The Drowned Court'].map(named) },
  ],
  limits: [
    {
      ...named('Exactly one Tide Captain'),
      fighterTypes: ['tide-captain'],
      min: 1,
      max: 1,
      rules: [{ house: 'saltmarch' }],
    },
    // Paid in Full breaks this.
    { ...named('At most two Champions'), fighterCategories: ['CHAMPION'], max: 2 },
    {
      ...named('No Heavy weapons for a Juve'),
      counts: 'equipment',
      per: 'fighter',
      fighterCategories: ['JUVE'],
      equipmentCategories: ['heavy-weapons'],
      max: 0,
    },
    {
      ...named('Three weapon slots'),
      counts: 'slots',
      per: 'fighter',
      equipmentCategories: ['pistols', 'rifles', 'heavy-weapons', 'blades'],
      max: 3,
    },
  ],
  expansions: [
    {
      ...named('Black market'),
      rules: [{ attribute: 'standing', values: ['outlaw'] }],
      items: [
        { equipment: 'scattergun', cost: 20 },
        { equipment: 'long-rifle', weaponProfile: 'piercing-rounds', cost: 10 },
        { accessory: 'muffler', cost: 10 },
        { equipment: 'salvaged-relic', cost: null },
      ],
    },
    {
      ...named('Quartermaster’s favour'),
      rules: [{ house: 'saltmarch' }, { fighterCategories: ['LEADER', 'CHAMPION'] }],
      items: [
        { equipment: 'scattergun', cost: 15 },
        { equipment: 'boiler-plate', cost: 30 },
      ],
    },
  ],
});
