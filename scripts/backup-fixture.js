// Writes this version's backup fixture, through the commands and the API alone.
import fs from 'node:fs';
import { fileURLToPath } from 'node:url';
import { apiClient } from '../test/support/api.js';
import { launch, scratchFolder } from '../test/support/product.js';
import { until } from '../test/support/until.js';

const { version } = JSON.parse(fs.readFileSync(new URL('../package.json', import.meta.url)));
const fixture = fileURLToPath(new URL(`../test/fixtures/backups/${version}`, import.meta.url));
const PASSWORD = 'only for this fixture';

const named = (key, more) => ({ key, name: key[0].toUpperCase() + key.slice(1), ...more });
const item = (key, cost) => named(key, { category: 'kit', cost });
const content = {
  houses: [named('north')],
  equipmentCategories: [named('kit')],
  fighterTypes: [named('scout', { category: 'GANGER', baseCost: 50 })],
  equipment: [
    item('knife', 15),
    item('rifle', 30),
    item('arm', 20),
    item('leash', 5),
    item('whistle', 70),
  ],
  weaponProfiles: [named('slugs', { equipment: 'rifle', cost: 8 })],
  accessories: [named('scope', { cost: 35 })],
  upgrades: [named('wrist', { equipment: 'arm', position: 1, cost: 10 })],
  houseOverrides: [{ fighterType: 'scout', house: 'north', cost: 45 }],
  equipmentListItems: [{ fighterType: 'scout', equipment: 'arm', cost: 18 }],
  equipmentListAccessories: [{ fighterType: 'scout', accessory: 'scope', cost: 25 }],
  equipmentListUpgrades: [{ fighterType: 'scout', upgrade: 'wrist', cost: 7 }],
  defaultAssignments: [{ key: 'scout-knife', fighterType: 'scout', equipment: 'knife' }],
  equipmentLinks: [{ equipment: 'whistle', linkedEquipment: 'leash' }],
  equipmentFighters: [{ equipment: 'whistle', fighterType: 'hound' }],
  attributes: [named('creed', { values: [named('rebel')] })],
  expansions: [
    named('smugglers', {
      rules: [{ attribute: 'creed', values: ['rebel'] }],
      items: [{ equipment: 'whistle', cost: 60 }],
    }),
  ],
  sharedLists: [named('armoury')],
  sharedListEntries: [{ list: 'armoury', equipment: 'knife', cost: 12 }],
  abilities: [named('nimble', { kind: 'skill', cost: 20 })],
  limits: [named('handful', { fighterTypes: ['raider'], min: 2 })],
};
content.equipment.push(item('dagger', 14));
content.fighterTypes.push(
  named('raider', { category: 'GANGER', baseCost: 30, lists: ['armoury'] }),
);
content.fighterTypes.push(named('hound', { category: 'EXOTIC_BEAST', baseCost: 40 }));

const folder = scratchFolder();
const options = { env: { MUSTERBOOK_DATA: `${folder}/data` } };
const server = launch(['start'], options);
const tokens = {};
let request;

async function command(args, input) {
  const { child, exited } = launch(args, options);
  child.stdin.end(input);
  const { code, stdout, stderr } = await exited;
  if (code !== 0) throw new Error(stderr);
  return stdout.trim();
}

async function post(path, body, role) {
  const answer = await request('POST', path, { body, role });
  if (answer.status >= 300) throw new Error(`${path}: ${answer.body.detail}`);
  return answer.body;
}

async function makeAccounts() {
  for (const role of ['admin', 'curator', 'moderator']) {
    tokens[role] = await command(['token', 'create', '--role', role, '--name', role]);
  }
  await command(['user', 'create', 'curator', '--role', 'curator', '--password-stdin'], PASSWORD);
}

async function playCampaign() {
  const rosters = [
    named('owls', { house: 'north' }),
    named('moles', { house: 'north', attributeValues: ['rebel'] }),
  ];
  await post('/import', { format: 'musterbook/1', content, rosters });
  await post('/rosters/owls/transitions', { to: 'campaign', metadata: { budget: 500 } });
  const hire = (key) => ({ operation: 'hire', ...named(key), fighterType: 'scout' });
  const buy = (fighter, equipment, parts) => ({ operation: 'buy', fighter, equipment, ...parts });
  await post('/rosters/owls/operations', {
    operations: [
      hire('ash'),
      buy('ash', 'rifle', { weaponProfiles: ['slugs'], accessories: ['scope'] }),
      hire('birch'),
      buy('birch', 'arm', { upgrades: ['wrist'] }),
    ],
  });
  await post('/rosters/owls/fighters/birch/transitions', { to: 'dead' });
  await post('/rosters/moles/operations', { operations: [hire('cedar'), buy('cedar', 'whistle')] });
}

/** A third roster has a shared list's price, an ability, a breach and a merged duplicate. */
async function playWithTheWholeRulebook() {
  const fern = named('fern', {
    fighterType: 'raider',
    abilities: ['nimble'],
    experience: 4,
    assignments: [{ key: 'blade', equipment: 'dagger' }],
  });
  await post('/import', {
    rosters: [named('voles', { house: 'north', owner: 'vi', fighters: [fern] })],
  });
  await post('/content/equipment/dagger/merge', { into: 'knife' });
  await post('/webhooks', { name: 'App', url: 'https://app.example/hook', paused: true });
}

async function release(name, row, ...steps) {
  const { id } = await post('/releases', { name }, 'curator');
  await post(`/releases/${id}/changes`, { changes: [{ section: 'equipment', row }] }, 'curator');
  for (const to of steps) {
    const metadata = to === 'schedule' ? { publishAt: '2999-01-01T00:00:00Z' } : {};
    const role = to === 'submit' ? 'curator' : 'moderator';
    await post(`/releases/${id}/transitions`, { to, metadata }, role);
  }
  return id;
}

try {
  request = apiClient(await server.ready(), (role) => tokens[role]);
  await makeAccounts();
  await playCampaign();
  await playWithTheWholeRulebook();
  await release('Published', item('rifle', 35), 'submit', 'approve', 'publish');
  await release('Scheduled', item('leash', 6), 'submit', 'approve', 'schedule');
  const inReview = await release('In review', item('rifle', 40), 'submit');
  await post(`/releases/${inReview}/comments`, { text: 'Which page?' }, 'moderator');
  await release('Discarded', item('knife', 99), 'discard');
  await release('Draft', item('lamp', 12));
  await until(async () => (await request('GET', '/status')).body.dirtyRosters === 0);

  await command(['backup', `${fixture}.backup.gz`, '--force']);
  const credentials = { token: tokens.admin, username: 'curator', password: PASSWORD };
  fs.writeFileSync(`${fixture}.json`, `${JSON.stringify(credentials, null, 2)}\n`);
  console.log(`Wrote ${fixture}.backup.gz`);
} finally {
  await server.stop();
  fs.rmSync(folder, { recursive: true });
}
