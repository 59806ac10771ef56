import { keyFor } from '../../../server/index.js';

type Gear = string | { equipment: string; [field: string]: unknown };

function fighter(name: string, fighterType: string, gear: Gear[] = [], more = {}) {
  const key = keyFor(name);
  const assignments = gear
    .map((given) => (typeof given === 'string' ? { equipment: given } : given))
    .map((given) => ({ key: `${key}-${given.equipment}`, ...given }));
  return { key, name, fighterType, assignments, ...more };
}

const stash = (...gear: Gear[]) => fighter('Stash', 'stash', gear);

const roster = (name: string, house: string, more: object, ...fighters: object[]) => ({
  key: keyFor(name),
  name,
  house,
  ...more,
  fighters,
});

const player = (number: number) => ({ owner: `player-${number}` });
const campaign = (number: number, credits: number) => ({
  ...player(number),
  state: 'campaign',
  credits,
});

/** A dozen invented rosters that between them show every pricing rule. */
export const sampleRosters = () => [
  roster(
    'The Ember Shift',
    'cinder-guild',
    campaign(1, 140),
    fighter('Old Bellows', 'forge-master', [
      'slag-projector',
      { equipment: 'clockwork-arm', upgrades: ['crushing-grip'] },
    ]),
    fighter('Clinker', 'stoker', [
      'mining-rig',
      { equipment: 'rock-drill', linkedParent: 'clinker-mining-rig' },
    ]),
    fighter('Soot', 'stoker', [
      'scrap-carbine',
      { equipment: 'rivet-pistol', weaponProfiles: ['hot-rivets'] },
    ]),
    fighter('Spark', 'ash-runner', ['boot-knife', 'rivet-pistol']),
    stash('filter-mask', 'long-rifle'),
  ),
  roster(
    'Anvil Chorus',
    'cinder-guild',
    player(2),
    fighter('Hammerfall', 'forge-master', [
      { equipment: 'boiler-plate', upgrades: ['heat-lining', 'spiked-pauldrons'] },
      { equipment: 'rivet-pistol', accessories: ['master-wrought'] },
    ]),
    fighter('Tongs', 'stoker', ['scattergun'], { disabledDefaults: ['stoker-quilted-coat'] }),
    fighter('Stitches', 'sawbones', ['pepperbox']),
  ),
  roster(
    'Slag and Ruin',
    'cinder-guild',
    { ...campaign(3, 35), attributeValues: ['outlaw'] },
    fighter('Crucible', 'forge-master', [
      { equipment: 'long-rifle', weaponProfiles: ['piercing-rounds'], accessories: ['muffler'] },
    ]),
    fighter('Dross', 'stoker', ['scattergun', 'gambling-debt']),
    fighter('Cinders', 'ash-runner', ['rivet-pistol'], { state: 'dead' }),
    stash('salvaged-relic', 'gambling-debt'),
  ),
  roster(
    'The Brine Dogs',
    'saltmarch',
    campaign(4, 210),
    fighter('Captain Undertow', 'tide-captain', [
      'scattergun',
      { equipment: 'hound-whistle', childFighter: 'biscuit' },
    ]),
    fighter('Biscuit', 'slag-hound', [], {
      advancements: [{ name: 'Iron jaw', costIncrease: 10 }],
    }),
    fighter('Gaff', 'harpooner', [
      { equipment: 'harpoon-thrower', weaponProfiles: ['barbed-line'] },
    ]),
    fighter('Limpet', 'deckhand', [{ equipment: 'scattergun', weaponProfiles: ['salt-shot'] }]),
    fighter('Doc Leech', 'sawbones'),
    stash(),
  ),
  roster(
    'Low Tide Wreckers',
    'saltmarch',
    { ...campaign(5, 60), attributeValues: ['outlaw', 'the-drowned-court'] },
    fighter('Riptide', 'tide-captain', ['scattergun', 'boiler-plate']),
    fighter('Flotsam', 'deckhand', ['long-rifle'], {
      state: 'captured',
      captor: 'the-night-watch',
    }),
    fighter('Jetsam', 'deckhand', ['boiler-plate'], { categoryOverride: 'CHAMPION' }),
    stash({ equipment: 'boarding-axe', totalCostOverride: 12 }),
  ),
  roster(
    'Gullwing Crew',
    'saltmarch',
    player(6),
    fighter('Skipper', 'tide-captain', ['flare-pistol', 'boarding-axe']),
    fighter('Crow’s Nest', 'deckhand', ['long-rifle']),
    fighter('Barnacle', 'deckhand', ['long-rifle', 'filter-mask']),
  ),
  roster(
    'The Night Watch',
    'lantern-wardens',
    { ...campaign(7, 95), attributeValues: ['chartered'] },
    fighter('Vigil', 'high-warden', [
      {
        equipment: 'long-rifle',
        fromDefault: 'high-warden-long-rifle',
        costOverride: 0,
        weaponProfiles: ['piercing-rounds'],
        accessories: ['bayonet', 'brass-scope', 'counterweight'],
      },
    ]),
    fighter('Wick', 'lamplighter', [{ equipment: 'long-rifle', accessories: ['brass-scope'] }], {
      abilities: ['dead-calm'],
      experience: 7,
      advancements: [
        { name: 'Steady aim', costIncrease: 20 },
        { name: 'Sprinter', costIncrease: 5, archived: true },
      ],
    }),
    fighter('Tallow', 'lamplighter', ['filter-mask'], {
      state: 'recovery',
      abilities: ['cracked-ribs'],
      experience: 2,
    }),
    fighter('Poultice', 'sawbones'),
    stash('flare-pistol'),
  ),
  roster(
    'Last Light',
    'lantern-wardens',
    { ...campaign(8, 0), state: 'retired' },
    fighter('Dusk', 'high-warden', ['filter-mask']),
    fighter('Glimmer', 'lamplighter', ['flare-pistol'], { state: 'sold' }),
    fighter('Snuffer', 'lamplighter', ['long-rifle'], { archived: true }),
  ),
  roster(
    'Beacon Street Irregulars',
    'lantern-wardens',
    player(9),
    fighter('Halo', 'high-warden'),
    fighter('Moth', 'lamplighter', ['long-rifle', 'quilted-coat']),
    fighter('Flicker', 'lamplighter', ['flare-pistol'], { costOverride: 40 }),
  ),
  roster(
    'Paid in Full',
    'free-company',
    campaign(10, 320),
    fighter('Retainer', 'contractor', ['rivet-pistol', 'scrap-carbine'], {
      legacyFighterType: 'stoker',
    }),
    fighter('Surety', 'contractor', ['scrap-carbine', 'boarding-axe'], {
      legacyFighterType: 'deckhand',
    }),
    fighter(
      'Small Print',
      'contractor',
      [{ equipment: 'long-rifle', accessories: ['master-wrought'] }],
      { state: 'convalescence' },
    ),
    stash({ equipment: 'hound-whistle', childFighter: 'collateral' }),
    fighter('Collateral', 'slag-hound'),
  ),
  roster(
    'No Questions Asked',
    'free-company',
    { ...player(11), attributeValues: ['outlaw'] },
    fighter('Alias', 'contractor', [{ equipment: 'scattergun', accessories: ['counterweight'] }]),
    fighter('Hush', 'contractor', [
      { equipment: 'long-rifle', costOverride: 20, accessories: ['muffler'] },
    ]),
  ),
  roster(
    'The Assay Party',
    'free-company',
    { ...player(12), attributeValues: ['chartered', 'the-assay-office'] },
    fighter('Touchstone', 'contractor', [
      'long-rifle',
      { equipment: 'clockwork-arm', upgrades: ['piston-elbow'] },
    ]),
    fighter('Tincture', 'sawbones', ['boot-knife']),
  ),
];
