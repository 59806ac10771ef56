import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { fighter, roster, SMALL_RULEBOOK } from '../../support/small-rulebook.js';
import { until } from '../../support/until.js';

/** More than two batches, most of which no purchase heals. */
const KEYS = Array.from({ length: 250 }, (_, index) => `roster-${1000 + index}`);
const PLAYED = KEYS.slice(0, 6);
const WEALTH = 100_000;
const PAUSE_MS = 40;

const rowOf = (section, key) => SMALL_RULEBOOK[section].find((row) => row.key === key);
const [RIFLE, SCOUT] = [rowOf('equipment', 'rifle'), rowOf('fighterTypes', 'scout')];

/**
 * Rosters of one scout with rifles, whose prices each release raises by one. It keeps its own count
 * of what the server has acknowledged, from which every stored figure follows: with settlement on, a
 * purchase and a price change both leave a roster's wealth as it was.
 */
export async function openCampaign(request) {
  const played = new Map(PLAYED.map((key) => [key, { bought: [], moves: 0 }]));
  const published = [];
  const get = async (path) => (await request('GET', path)).body;
  const stateAfter = (moves) => (moves % 2 === 0 ? 'active' : 'recovery');

  /** As a client should: the same request under the same key, until it is answered. */
  async function post(path, body, role) {
    const options = { body, role, headers: { 'Idempotency-Key': randomUUID() } };
    const answer = await until(async () => {
      const attempt = await request('POST', path, options).catch(() => undefined);
      return attempt?.status !== 503 && attempt;
    });
    if (answer.status >= 300) throw new Error(`${path}: ${answer.status} ${answer.body.detail}`);
    return answer.body;
  }

  async function buy(key) {
    const answer = await post(`/rosters/${key}/fighters/ash/assignments`, { equipment: 'rifle' });
    played.get(key).bought.push(answer.key);
  }

  async function move(key) {
    const record = played.get(key);
    await post(`/rosters/${key}/fighters/ash/transitions`, { to: stateAfter(record.moves + 1) });
    record.moves += 1;
  }

  /** A request that is held up may arrive after the time that it names. It then aims further off. */
  async function schedule(attempt, leadMs = 2000) {
    const publishAt = new Date(Date.now() + leadMs);
    await attempt(publishAt).catch((error) => {
      if (!error.message.includes('Choose a time in the future') || Date.now() < publishAt)
        throw error;
      return schedule(attempt, leadMs * 2);
    });
  }

  async function publish({ onSchedule = false } = {}) {
    const rise = published.length + 1;
    const changes = [
      { section: 'equipment', row: { ...RIFLE, cost: RIFLE.cost + rise } },
      { section: 'fighterTypes', row: { ...SCOUT, baseCost: SCOUT.baseCost + rise } },
    ];
    const { id } = await post('/releases', { name: `Rise ${rise}` }, 'curator');
    await post(`/releases/${id}/changes`, { changes }, 'curator');
    const take = (to, role, metadata) =>
      post(`/releases/${id}/transitions`, { to, metadata }, role);
    await take('submit', 'curator');
    await take('approve', 'moderator');
    if (onSchedule) {
      await schedule((publishAt) => take('schedule', 'moderator', { publishAt }));
      await until(async () => (await get(`/releases/${id}`)).status === 'published');
    } else {
      await take('publish', 'moderator');
    }
    published.push(id);
  }

  /** Runs `fault` amid purchases, transitions and releases. `progress` waits for more of each. */
  async function during(fault, { publishing = true } = {}) {
    const actions = [buy, buy, move].map((act) => (turn) => act(PLAYED[turn % PLAYED.length]));
    if (publishing) actions.push(() => publish());
    const turns = actions.map(() => 0);
    let playing = true;
    const players = actions.map(async (act, player) => {
      for (; playing; await sleep(PAUSE_MS)) {
        await act(turns[player]);
        turns[player] += 1;
      }
    });
    function progress() {
      const before = [...turns];
      return until(() => turns.every((count, player) => count >= before[player] + 2));
    }
    const script = progress().then(() => fault(progress));
    try {
      await Promise.race([script, ...players]);
    } finally {
      playing = false;
      await Promise.all(players);
    }
  }

  async function expectAllAcknowledgedAndNoMore() {
    const rise = published.length;
    const totals = KEYS.map((key) => {
      const rifles = 1 + (played.get(key)?.bought.length ?? 0);
      const rating = SCOUT.baseCost + rise + rifles * (RIFLE.cost + rise);
      return { key, rating, credits: WEALTH - rating, dirty: false };
    });
    const { items } = await get('/rosters?limit=500');
    expect(items.sort((a, b) => a.key.localeCompare(b.key))).toMatchObject(totals);

    for (const [key, { bought, moves }] of played) {
      const [ash] = (await get(`/rosters/${key}`)).fighters;
      expect(ash.state).toBe(stateAfter(moves));
      expect(ash.assignments.map((held) => held.key).sort()).toEqual(['rifle', ...bought].sort());
      const ledger = await everyItem(`/rosters/${key}/ledger`);
      expect(ledger.filter(({ kind }) => kind === 'buy')).toHaveLength(bought.length);
      const history = await everyItem(`/rosters/${key}/fighters/ash/transitions`);
      expect(history.filter(({ fromStatus }) => fromStatus)).toHaveLength(moves);
    }

    const releases = (await everyItem('/releases')).filter(({ name }) => name.startsWith('Rise'));
    expect(releases.reverse()).toMatchObject(published.map((id) => ({ id, status: 'published' })));
    for (const row of ['equipment/rifle', 'fighterTypes/scout']) {
      expect(await everyItem(`/content/${row}/revisions`)).toHaveLength(1 + rise);
    }
  }

  async function everyItem(path, cursor) {
    const { items, next } = await get(cursor ? `${path}?cursor=${cursor}` : path);
    return next ? [...items, ...(await everyItem(path, next))] : items;
  }

  const start = { state: 'campaign', credits: WEALTH - SCOUT.baseCost - RIFLE.cost };
  const rosters = KEYS.map((key) => roster(key, [fighter('ash', 'scout', ['rifle'])], start));
  await post('/import', { format: 'musterbook/1', content: SMALL_RULEBOOK, rosters });
  return { during, publish, expectAllAcknowledgedAndNoMore };
}
