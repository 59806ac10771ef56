import { attempt, changeRulebook, operationRequest } from '../../support/random-play.js';
import { lookAt, playRounds, randomRequest, shufflePrices } from '../../support/random-play.js';
import { CreditModel, partsOf, sum } from './credit-model.js';

const STEPS = 90;

async function viewOf(app, key) {
  const { tree, receipt } = await lookAt(app, key);
  return { state: tree.state, tree, receipt, parts: partsOf(tree, receipt) };
}

/** Rating and stash may move by what came, what went, and what the request is meant to revalue. */
function valueAfter(before, after, { operation, fighter, assignment }) {
  const revalues = ({ id, item, kind }) =>
    ({
      editFighter: id === fighter,
      addAdvancement: id === fighter,
      archiveAdvancement: id === fighter,
      setOverrides: item === assignment,
      setUpgrades: item === assignment && kind === 'upgrade',
    })[operation] || before.state === 'building';
  const counted = [...after.parts.values()].filter(({ place }) => place === 'counted');
  return sum(counted, (part) => ((!revalues(part) && before.parts.get(part.id)) || part).worth);
}

const gearOf = ({ receipt }, fighter) =>
  receipt.fighters
    .find(({ key }) => key === fighter)
    .lines.filter(({ kind }) => kind === 'assignment')
    .map(({ name, amount }) => `${name} ${amount}`)
    .sort();

/** What the shop asks for a request, if it is of a kind that the shop prices. */
async function offerFor(app, { tree }, given) {
  const priceIn = async (path, list, wanted) => {
    const { body } = await app.request('GET', `/rosters/${tree.key}${path}/offers`);
    return body[list]?.find(({ key }) => key === wanted)?.price;
  };
  const item = `/assignments/${given.assignment}`;
  if (given.price !== undefined || tree.state !== 'campaign') return undefined;
  if (given.operation === 'hire') return priceIn('', 'items', given.fighterType);
  if (given.operation === 'addAccessory') return priceIn(item, 'accessories', given.accessory);
  if (given.operation === 'addProfile') {
    return priceIn(item, 'weaponProfiles', given.weaponProfile);
  }
  if (given.operation === 'setUpgrades' && given.upgrades.length === 1 && !given.refund) {
    const held = tree.fighters.flatMap(({ assignments }) => assignments);
    const { upgrades = [] } = held.find(({ key }) => key === given.assignment) ?? {};
    const { body } = await app.request('GET', `/rosters/${tree.key}${item}/offers`);
    const isOffered = body.upgradeMode === 'single' ? upgrades.length < 2 : upgrades.length === 0;
    return isOffered ? priceIn(item, 'upgrades', given.upgrades[0]) : undefined;
  }
  const parts = [given.weaponProfiles, given.accessories, given.upgrades].flat();
  if (given.operation !== 'buy' || parts.length > 0) return undefined;
  return priceIn(`/fighters/${given.fighter}`, 'items', given.equipment);
}

/** Two rosters, each beside a model of its credits. */
class Table {
  views = new Map();
  models = new Map();

  constructor(round, settlePriceChanges) {
    Object.assign(this, round, { settlePriceChanges });
  }

  async seat() {
    for (const key of this.keys) {
      const { tree } = await this.#look(key);
      this.models.set(key, new CreditModel(tree.credits, this.tally));
    }
  }

  async #look(key) {
    this.views.set(key, await viewOf(this.app, key));
    return this.views.get(key);
  }

  #expectCredits(key, cause) {
    const { credits } = this.views.get(key).tree;
    expect({ key, cause, credits }).toEqual({ key, cause, credits: this.models.get(key).credits });
  }

  async changePrices() {
    await this.random.pick([changeRulebook, shufflePrices])(this.app, this.random);
    await this.game.recalculate();
    for (const [key, before] of this.views) {
      const after = await this.#look(key);
      if (this.settlePriceChanges) this.models.get(key).reprice(before, after);
      this.#expectCredits(key, 'a change of prices');
    }
  }

  /** Gives whether the request was accepted. */
  async play(key, request) {
    const { app, tally } = this;
    const { given } = request;
    const before = this.views.get(key);
    const offer = await offerFor(app, before, given);
    const isTried = given.operation && (offer !== undefined || this.random.chance(0.15));
    const tried =
      isTried && (await attempt(app, { ...request, path: `${request.path}?dryRun=true` }));
    const answer = await attempt(app, request);
    if (isTried) expect(tried?.results).toEqual(answer?.results);
    if (!answer) return false;

    const after = await this.#look(key);
    const model = this.models.get(key);
    model.play(before, after, given);
    this.#expectCredits(key, given);
    const wealth = model.credits + valueAfter(before, after, given);
    expect({ given, wealth: after.tree.wealth }).toEqual({ given, wealth });

    if (offer !== undefined) {
      expect({ given, offer }).toEqual({ given, offer: before.tree.credits - model.credits });
      tally.add('offer');
    }
    if (given.operation === 'cloneFighter' && after.state === 'campaign') {
      expect(gearOf(after, answer.results[0].key)).toEqual(gearOf(before, given.fighter));
    }
    const proceeds = given.to && (given.ransom ?? given.price);
    if (proceeds && !given.operation) {
      const { captor } = before.tree.fighters.find((each) => each.key === given.fighter);
      this.models.get(captor).receive(proceeds);
      await this.#look(captor);
      this.#expectCredits(captor, given);
    }
    return true;
  }

  /** With refunds, so that every account is compared with the model in the end. */
  async removeEverything(key) {
    const tree = () => this.views.get(key).tree;
    const operate = (given) => this.play(key, operationRequest({ key }, given));
    const to = { to: 'campaign' };
    if (tree().state === 'retired') {
      await this.play(key, { path: `/rosters/${key}/transitions`, body: to, given: to });
    }
    await operate({ operation: 'changeCredits', amount: 100_000 });
    for (const { key: fighter, isStash, assignments } of tree().fighters) {
      const requests = isStash
        ? assignments.map((held) => ({ operation: 'remove', assignment: held.key }))
        : [{ operation: 'deleteFighter', fighter }];
      for (const given of requests) {
        if (!(await operate({ ...given, refund: true }))) await operate(given);
      }
    }
    expect(tree().fighters).toMatchObject([{ isStash: true, assignments: [] }]);
  }
}

test.each([false, true])(
  'wealth moves only as an independent model of the law predicts (settlement: %s)',
  async (settlePriceChanges) => {
    const tally = await playRounds({ rounds: 2, settlePriceChanges }, async (round) => {
      const { app, game, random, keys } = round;
      const table = new Table(round, settlePriceChanges);
      await table.seat();
      for (let step = 0; step < STEPS; step += 1) {
        const key = random.pick(keys);
        if (random.chance(0.15)) await table.changePrices();
        else await table.play(key, randomRequest(random, table.views.get(key).tree, keys));
      }

      const exported = (await app.request('GET', '/export')).body;
      expect(await game.import(exported)).toMatchObject({ created: 0, updated: 0 });
      // Through a bundle and back, since an unchanged roster is never written.
      await game.import({
        ...exported,
        rosters: exported.rosters.map((each) => ({ ...each, fighters: [] })),
      });
      await game.import(exported);
      for (const key of keys) {
        expect(await viewOf(app, key)).toEqual(table.views.get(key));
        await table.removeEverything(key);
      }
    });

    const met = ['purchase', 'refund', 'flaw taken back', 'income', 'offer'];
    expect([...tally.keys()]).toEqual(expect.arrayContaining(met));
    expect(tally.has('rise') && tally.has('cut')).toBe(settlePriceChanges);
  },
);
