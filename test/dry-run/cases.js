import { idOf } from '../../plugins/workbench/health/dismissals.js';
import { SECTION_NAMES } from '../../plugins/content/index.js';

const EMBER = '/rosters/the-ember-shift';
const SOOT = `${EMBER}/fighters/soot`;
const COAT = `${SOOT}/defaults/stoker-quilted-coat`;
const RIFLE = `${EMBER}/assignments/rifle`;
const PASSWORD = 'a long enough password';

const house = (key, name = key) => ({ key, name });
const change = (key, name) => ({ changes: [{ section: 'houses', row: house(key, name) }] });
const bundle = (key) => ({ content: { houses: [house(key)] } });

/** What the import screen sends: a line that lists the files, and then the files. */
function uploadOf(name, file) {
  const manifest = { files: [{ name, size: file.length }], choices: {} };
  return Buffer.from(`${JSON.stringify(manifest)}\n${file}`);
}
const upload = (key) => uploadOf('a.json', JSON.stringify(bundle(key)));

const RELIC_FINDING = idOf('costText', {
  row: { section: 'equipment', key: 'salvaged-relic' },
  message: 'Its cost is “2D6x10”.',
});

/**
 * Requests that succeed in this order on the sample, with at least one for every write route. Each is
 * `[method, address, body, role]`. `{draft}`, `{comment}` and `{token}` stand for the newest of each,
 * `{published}` for the newest published release, and `{first}` for a section's first active row.
 */
export const CASES = [
  ['POST', '/rosters', { key: 'new', name: 'New', house: 'saltmarch' }],
  ['POST', `${EMBER}/clone`, { key: 'copy' }],
  ['POST', '/rosters/copy/transitions', { to: 'campaign', metadata: { budget: 2000 } }],
  ['PATCH', EMBER, { name: 'Renamed' }],
  ['PUT', `${EMBER}/attributes`, { attributeValues: ['outlaw'] }],
  ['POST', `${EMBER}/credits`, { amount: 2000 }],
  ['POST', `${EMBER}/operations`, { operations: [{ operation: 'changeCredits', amount: 1 }] }],
  ['POST', `${EMBER}/fighters`, { name: 'Ash', fighterType: 'stoker' }],
  ['PATCH', SOOT, { costOverride: 5 }],
  ['POST', `${SOOT}/clone`, { key: 'twin' }],
  ['POST', `${EMBER}/fighters/twin/archive`, { refund: true }],
  ['POST', `${EMBER}/fighters/twin/restore`],
  ['DELETE', `${EMBER}/fighters/twin?refund=true`],
  ['POST', `${SOOT}/advancements`, { name: 'Tough', costIncrease: 10 }],
  ['POST', `${SOOT}/advancements/0/archive`],
  ['POST', '/content/abilities', { key: 'lucky', name: 'Lucky', cost: 5 }],
  ['POST', `${SOOT}/awardExperience`, { amount: 4 }],
  ['POST', `${SOOT}/grantAbility`, { ability: 'lucky', spend: 3 }],
  ['POST', `${SOOT}/removeAbility`, { ability: 'lucky' }],
  ['POST', `${EMBER}/fighters/clinker/grantAbility`, { ability: 'cracked-ribs' }],
  ['POST', '/content/abilities/lucky/transitions', { to: 'retired' }],
  ['POST', '/content/limits', { key: 'few', name: 'Few', max: 9 }],
  ['POST', '/content/limits/few/transitions', { to: 'retired' }],
  ['POST', `${COAT}/disable`],
  ['POST', `${COAT}/enable`],
  ['POST', `${COAT}/convert`],
  ['POST', `${SOOT}/assignments`, { key: 'rifle', equipment: 'long-rifle' }],
  ['POST', `${RIFLE}/weaponProfiles`, { weaponProfile: 'piercing-rounds' }],
  ['DELETE', `${RIFLE}/weaponProfiles/piercing-rounds`],
  ['POST', `${RIFLE}/accessories`, { accessory: 'bayonet' }],
  ['DELETE', `${RIFLE}/accessories/bayonet`],
  ['PATCH', RIFLE, { costOverride: 7 }],
  ['POST', `${RIFLE}/move`, { to: 'stash' }],
  ['POST', `${RIFLE}/sell`, { price: 3 }],
  ['PUT', `${EMBER}/assignments/old-bellows-clockwork-arm/upgrades`, { upgrades: [] }],
  ['DELETE', `${EMBER}/assignments/spark-boot-knife`],
  ['POST', `${EMBER}/fighters/spark/transitions`, { to: 'dead' }],
  ['POST', `${EMBER}/undo`],
  ['POST', '/machines/Roster/offers', { ids: ['new'] }],
  [
    'POST',
    '/machines/Roster/transitions',
    { records: [{ id: 'copy', from: 'campaign' }], to: 'retired' },
  ],
  ['POST', `${EMBER}/clone`, { key: 'brief' }],
  ['DELETE', '/rosters/brief'],
  ['POST', `${EMBER}/clone`, { key: 'left', owner: 'leaver' }],
  ['DELETE', '/rosters?owner=leaver'],

  ['PATCH', '/content/equipment/scrap-carbine', { cost: 77 }],
  ['PATCH', '/content/fighterTypes/stoker', { baseCost: 51 }],
  ['POST', `${EMBER}/verify`],
  ['POST', `${EMBER}/recalculate`],
  ['POST', '/verifications'],
  ['POST', '/content/houses', house('brief')],
  ['DELETE', '/content/houses/brief'],
  ['POST', '/content/equipmentCategories', house('twin')],
  ['POST', '/content/equipmentCategories', house('triplet')],
  ['POST', '/content/equipmentCategories', house('only')],
  ['POST', '/content/equipmentCategories/twin/merge', { into: 'only' }],
  ['POST', '/workbench/merge', { section: 'equipmentCategories', source: 'triplet', into: 'only' }],
  ['POST', '/content-titles', [{ section: 'houses', key: 'saltmarch' }]],
  ['POST', '/content-forms/houses/namesakes', { name: 'Formed' }],
  ['POST', '/content-forms/houses/words', { name: 'Formed' }],
  ['POST', '/content-forms/houses/preview', { row: { name: 'Formed' }, base: null }],
  ['POST', '/content/houses', { key: 'formed', name: 'Formed' }],
  ['POST', '/import', bundle('imported')],
  ['POST', '/import/preview?progress=a', upload('uploaded')],
  ['POST', '/import/sheet?sheet=0&from=0', uploadOf('a.csv', 'Name,Cost\nOar,5')],
  ['POST', '/import/files?progress=a', upload('uploaded')],

  ['POST', '/workbench/price-check', { house: 'saltmarch', fighterType: 'deckhand' }],
  [
    'POST',
    '/workbench/change-prices',
    { section: 'equipment', keys: ['long-rifle'], by: 5, unit: 'credits', rounding: 'up', step: 1 },
  ],
  [
    'POST',
    '/workbench/clone-equipment',
    { source: 'long-rifle', name: 'Longer rifle', withListPrices: true },
  ],
  [
    'POST',
    '/workbench/copy-fighter-type',
    { source: 'stoker', house: 'saltmarch', name: 'Wet stoker' },
  ],
  ['PUT', `/workbench/dismissals/${RELIC_FINDING}`],
  ['DELETE', `/workbench/dismissals/${RELIC_FINDING}`],
  ['POST', '/workbench/set-field', { section: 'houses', matching: {}, field: 'page', value: '9' }],
  [
    'POST',
    '/workbench/delete-rows',
    { section: 'equipment', matching: { search: 'Longer rifle' } },
  ],
  ['POST', '/workbench/set-list-users', { list: 'ships-locker', add: ['contractor'] }],
  ['POST', '/workbench/copy-list', { source: 'stoker', targets: ['harpooner'], existing: 'keep' }],
  [
    'POST',
    '/workbench/set-prices',
    { cells: [{ section: 'equipment', key: 'rivet-pistol', column: 'stoker', from: 10, to: 11 }] },
  ],

  ['POST', '/import/files?progress=a', upload('mistaken'), 'curator'],
  ['POST', '/releases/{draft}/imports/1/take-out', {}, 'curator'],
  ['POST', '/workbench/share-list', { fighterTypes: ['ash-runner'], name: 'Kit' }, 'curator'],
  ['PATCH', '/content/equipment/long-rifle', { cost: 1 }, 'curator'],
  ['PATCH', '/content/equipment/long-rifle', { cost: 2 }, 'curator'],
  ['POST', '/releases/{draft}/transitions', { to: 'submit' }, 'curator'],
  ['POST', '/releases/{draft}/comments', { text: 'Which page?' }, 'moderator'],
  ['PATCH', '/releases/{draft}/comments/{comment}', { resolved: true }, 'curator'],
  ['POST', '/releases/{draft}/transitions', { to: 'approve' }, 'moderator'],
  [
    'POST',
    '/releases/{draft}/transitions',
    { to: 'schedule', metadata: { publishAt: '2999-01-01T00:00:00Z' } },
    'moderator',
  ],
  ['POST', '/releases/{draft}/transitions', { to: 'publish' }, 'moderator'],
  ['POST', '/releases/{published}/revert'],
  ['POST', '/releases', { name: 'Errata' }],
  ['PATCH', '/releases/{draft}', { notes: 'Small things.' }],
  ['POST', '/releases/{draft}/changes', change('extra', 'Extra')],
  ['DELETE', '/releases/{draft}/changes/houses/extra'],
  ['POST', '/releases/{draft}/changes', change('formed', 'Drafted name')],
  ['PATCH', '/content/houses/formed', { name: 'Live name' }],
  [
    'POST',
    '/releases/{draft}/resolutions',
    ({ version }) => ({
      contentVersion: version,
      choices: [{ section: 'houses', key: 'formed', keep: 'draft' }],
    }),
  ],
  ['PATCH', '/release-notifications', { ids: [0], unread: false }],
  ['PUT', '/draft', { release: null }],
  ['DELETE', '/draft'],

  ['POST', '/users', { username: 'ada', role: 'curator', password: PASSWORD }],
  ['PATCH', '/users/ada', { role: 'support' }],
  ['POST', '/users/ada/password', { password: `${PASSWORD}!` }],
  ['DELETE', '/users/ada'],
  ['DELETE', '/users/enrolled/second-factor'],
  ['PATCH', '/second-factor-roles', { support: true }],
  ['POST', '/tokens', { name: 'Builder', role: 'client' }],
  ['DELETE', '/tokens/{token}'],

  ['POST', '/webhooks', { name: 'Builder', url: 'http://127.0.0.1/never-sent', paused: true }],
  ['PATCH', '/webhooks/{webhook}', { types: ['content.changed'] }],
  ['POST', '/webhooks/{webhook}/secret'],
  ['POST', '/webhooks/{webhook}/test'],
  ['POST', '/webhooks/{webhook}/deliveries/{delivery}/resend'],
  ['DELETE', '/webhooks/{webhook}'],

  ...SECTION_NAMES.map((section) => [
    'POST',
    `/content/${section}/{first}/transitions`,
    { to: 'retired' },
  ]),
];

/** The routes that refuse a dry run. */
export const REFUSED = [
  ['POST', '/me/password', { currentPassword: PASSWORD, newPassword: `${PASSWORD}!` }],
  ['POST', '/me/second-factor/offer', { currentPassword: PASSWORD }],
  ['POST', '/me/second-factor/confirm', { code: '123456' }],
  ['POST', '/me/second-factor/recovery-codes', { currentPassword: PASSWORD }],
  ['POST', '/me/second-factor/turn-off', { currentPassword: PASSWORD }],
];
