import type { Table } from '../../server/collections.js';
import type { Currency } from './currency.js';
import type { PriceRules } from './price-rules.js';

interface Row {
  readonly key: string;
  readonly status: 'active' | 'retired';
}

interface Named extends Row {
  readonly name: string;
}

/** A house override or list row. Its key joins its references, the fighter type first. */
export interface Override extends Row {
  readonly cost: number | null;
}

export interface FighterType extends Named {
  readonly category: string;
  readonly baseCost: number;
  /** The keys of its shared lists, in order of precedence. */
  readonly lists?: readonly string[];
}

/** An accessory, an upgrade, equipment, or equipment and one of its profiles. */
export interface Thing {
  readonly equipment?: string | null;
  readonly weaponProfile?: string | null;
  readonly accessory?: string | null;
  readonly upgrade?: string | null;
}

export interface SharedListEntry extends Override, Thing {
  readonly list: string;
}

export interface Equipment extends Named {
  readonly cost: number | string;
  readonly upgradeMode: 'single' | 'multi';
}

export interface WeaponProfile extends Named {
  readonly equipment: string;
  readonly cost: number;
}

export interface Accessory extends Named {
  readonly cost: number;
  readonly costExpression: string | null;
}

interface Withdrawable extends Row {
  readonly withdrawn?: boolean;
}

/** A retired rung or default counts for everyone, unless it is withdrawn: then only by choice. */
export const isWithdrawn = ({ status, withdrawn = false }: Withdrawable) =>
  withdrawn && status === 'retired';

export interface Upgrade extends Named, Withdrawable {
  readonly equipment: string;
  readonly position: number;
  readonly cost: number;
}

export interface DefaultAssignment extends Withdrawable {
  readonly fighterType: string;
  readonly equipment: string;
  readonly weaponProfiles: readonly string[];
  readonly accessories: readonly string[];
}

/** Has exactly one of `house`, `fighterCategories`, and `attribute` with its `values`. */
export interface ExpansionRule {
  readonly house?: string;
  readonly fighterCategories?: readonly string[];
  readonly attribute?: string;
  readonly values?: readonly string[];
}

/** Names an accessory, equipment, or equipment and one of its profiles. */
export interface ExpansionItem {
  readonly equipment?: string;
  readonly weaponProfile?: string;
  readonly accessory?: string;
  readonly cost: number | null;
}

export interface Expansion extends Named {
  readonly rules: readonly ExpansionRule[];
  readonly items: readonly ExpansionItem[];
}

/** Everything that pricing reads, as it stood at one content version. */
export interface PriceBook {
  readonly version: number;
  /** Without these, the built-in tiers alone apply. */
  readonly priceRules?: PriceRules;
  /** For the words of lines that plugins explain. */
  readonly currency?: Currency;
  readonly fighterTypes: Table<FighterType>;
  readonly equipment: Table<Equipment>;
  readonly weaponProfiles: Table<WeaponProfile>;
  readonly accessories: Table<Accessory>;
  readonly upgrades: Table<Upgrade>;
  readonly houseOverrides: Table<Override>;
  readonly equipmentListItems: Table<Override>;
  readonly equipmentListAccessories: Table<Override>;
  readonly equipmentListUpgrades: Table<Override>;
  readonly sharedLists: Table<Named>;
  readonly sharedListEntries: Table<SharedListEntry>;
  readonly defaultAssignments: Table<DefaultAssignment>;
  readonly expansions: Table<Expansion>;
}

export type PricedSection = Exclude<keyof PriceBook, 'version' | 'priceRules' | 'currency'>;
