import { createHash } from 'node:crypto';
import {
  InvalidInput,
  problemsOf,
  SetupError,
  type RegistryPlugin,
} from '../../../server/index.js';
import { BUILT_IN_TIERS, isBuiltInTier, PriceRules } from '../../pricing/index.js';
import type { HoldingRule, TierRule } from '../../pricing/index.js';
import { faultOfInputs, statementsTo } from '../reading.js';
import { tableOf, type Rulebook } from '../rulebook.js';
import type { ContentRow, Section, SectionName, Statement } from '../sections/index.js';
import { titleOfRow } from '../titles.js';
import { ruleOf, tierSchema, type PriceTier } from './price-tier.js';

type HeldSection = Section & Required<Pick<Section, 'held'>>;

const tierId = ({ name, version, before }: PriceTier) => `tier ${name} ${version} before ${before}`;
const holdingId = ({ name, held }: HeldSection) =>
  `held ${name} ${held.version ?? 1} by ${held.by}`;

function inOrder(added: readonly PriceTier[]): TierRule[] {
  const order = [...BUILT_IN_TIERS];
  for (const tier of added) {
    // Marking finds only stored rows, and default equipment has none, so it must stay free.
    const places = order.filter(({ label }) => label !== null).map(({ name }) => name);
    if (!places.includes(tier.before)) {
      throw new SetupError(
        `The tier "${tier.name}" cannot come before "${tier.before}": use one of ${places.join(', ')}.`,
      );
    }
    order.splice(
      order.findIndex(({ name }) => name === tier.before),
      0,
      ruleOf(tier),
    );
  }
  return order;
}

function holdingOf({ name: section, held }: HeldSection): HoldingRule {
  return {
    section,
    by: held.by,
    paidFor: held.paidFor ?? true,
    read(book, key) {
      const row = tableOf(book as Rulebook, section).require(key);
      const cost = held.cost(row);
      if (!Number.isInteger(cost)) throw new Error(`${section}/${key} must cost whole credits.`);
      return { name: titleOfRow(book as Rulebook, section, row), cost, what: held.describe?.(row) };
    },
    defaults: held.defaults,
  };
}

/** The price rules of one app, with what marking and upgrading need to know about them. */
export class AppRules extends PriceRules {
  /** One for each tier and held section that a user's plugin brings. */
  readonly ids: readonly string[];
  /** Also of their code, in case someone changes that and forgets the version. Empty for none. */
  readonly digest: string;
  readonly #added: readonly PriceTier[];
  readonly #held: readonly HeldSection[];
  readonly #shipped: readonly HeldSection[];

  /**
   * The `shipped` sections are in every app, as the built-in tiers are, so they are not recorded.
   * Nothing held them before they came, and so the upgrade that brings one marks no roster.
   */
  constructor(
    added: readonly PriceTier[] = [],
    held: readonly HeldSection[] = [],
    shipped: readonly HeldSection[] = [],
  ) {
    super(inOrder(added), [...shipped, ...held].map(holdingOf));
    this.#added = added;
    this.#held = held;
    this.#shipped = shipped;
    this.ids = [...added.map(tierId), ...held.map(holdingId)];
    const code = [
      ...added.map(({ prices, offer }) => `${prices.join()} ${String(offer)}`),
      ...held.map((section) => String(section.held.cost)),
    ];
    const hash = createHash('sha256').update(JSON.stringify([this.ids, code]));
    this.digest = this.ids.length > 0 ? hash.digest('hex') : '';
  }

  /** What a row says about prices through these rules, beyond what its section states itself. */
  statementsOf(book: Rulebook, section: SectionName, row: ContentRow): Statement[] {
    const ofTiers = this.#added.flatMap(({ reads }) => statementsTo(reads, book, section, row));
    const held = [...this.#shipped, ...this.#held].find(({ name }) => name === section)?.held;
    if (!held) return ofTiers;
    const reach = { lines: `held by ${held.by}`, field: section, key: row.key } as const;
    return [...ofTiers, { reach, says: held.cost(row) }];
  }

  /** The rules that had these ids. Null if one of them has since been changed or removed. */
  asOf(ids: readonly string[]): AppRules | null {
    if (!ids.every((id) => this.ids.includes(id))) return null;
    return new AppRules(
      ids.flatMap((id) => this.#added.filter((tier) => tierId(tier) === id)),
      this.#held.filter((section) => ids.includes(holdingId(section))),
      this.#shipped,
    );
  }
}

/** Checks the tiers that the plugins bring, and puts them in their places. */
export function appRulesOf(
  sections: readonly Section[],
  plugins: readonly Pick<RegistryPlugin, 'name' | 'tiers' | 'sections' | 'shipped'>[],
): AppRules {
  const added: PriceTier[] = [];
  for (const { name: plugin, tiers = [] } of plugins) {
    for (const tier of tiers) {
      const refusal = (fault: string) =>
        new SetupError(`The tier "${tier.name}" of the plugin "${plugin}" ${fault}`);
      const { error } = tierSchema.safeParse(tier);
      if (error)
        throw refusal(`is not well described. ${new InvalidInput(problemsOf(error)).message}`);
      if (isBuiltInTier(tier.name) || added.some(({ name }) => name === tier.name)) {
        throw refusal('has the name of another tier: rename it.');
      }
      const fault = faultOfInputs(tier.reads, sections);
      if (fault) throw refusal(fault);
      added.push(tier);
    }
  }
  const held = sections.filter((section): section is HeldSection => section.held !== undefined);
  const ofShipped = plugins.flatMap((plugin) => (plugin.shipped && plugin.sections) || []);
  const shipped = held.filter(({ name }) => ofShipped.some((section) => section.name === name));
  return new AppRules(
    added,
    held.filter((section) => !shipped.includes(section)),
    shipped,
  );
}
