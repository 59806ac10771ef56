/** Equipment with its parts: what is bought, held, or given by default. */
export interface Loadout {
  readonly equipment: string;
  readonly weaponProfiles?: readonly string[];
  readonly accessories?: readonly string[];
  readonly upgrades?: readonly string[];
}

export interface AssignmentToPrice extends Loadout {
  readonly key: string;
  readonly costOverride?: number | null;
  readonly totalCostOverride?: number | null;
  readonly fromDefault?: string | null;
  readonly linkedParent?: string | null;
  /** By `partName`, who bought each part. A part that is not listed is priced for its holder. */
  readonly buyers?: Readonly<Record<string, RecordedBuyer>>;
}

/** A fighter and its roster's attributes, as they were when a part was bought. */
export interface RecordedBuyer {
  readonly fighterType: string | null;
  readonly legacyFighterType: string | null;
  readonly categoryOverride: string | null;
  readonly attributeValues: readonly string[];
}

/** What is paid for and bought by itself: a fighter's or an item's base, or something fitted to it. */
export const BASE_PART = 'base';

export function partName(
  kind: 'weaponProfile' | 'accessory' | 'upgrade' | 'holding',
  key: string,
): string {
  return `${kind}:${key}`;
}

export function partNamesOf({ weaponProfiles = [], accessories = [], upgrades = [] }: Loadout) {
  return [
    BASE_PART,
    ...weaponProfiles.map((key) => partName('weaponProfile', key)),
    ...accessories.map((key) => partName('accessory', key)),
    ...upgrades.map((key) => partName('upgrade', key)),
  ];
}

/** The values of the fields that plugins and the configuration add. One never set is left out. */
export interface WithFields {
  readonly fields?: Readonly<Record<string, unknown>>;
}

/** What a fighter's prices depend on. A stash may have no type. */
export interface Buyer {
  readonly fighterType: string | null;
  readonly legacyFighterType?: string | null;
  readonly categoryOverride?: string | null;
}

export interface FighterToPrice extends Buyer, WithFields {
  readonly key: string;
  readonly name: string;
  readonly isStash?: boolean;
  readonly state?: string;
  readonly archived?: boolean;
  readonly costOverride?: number | null;
  /** The assignment that brought this child fighter in. */
  readonly broughtBy?: string | null;
  readonly disabledDefaults?: readonly string[];
  readonly advancements?: readonly { name: string; costIncrease: number; archived?: boolean }[];
  readonly assignments?: readonly AssignmentToPrice[];
}

/** What a roster's prices depend on. */
export interface Allegiance extends WithFields {
  readonly house: string;
  readonly attributeValues?: readonly string[];
}

export interface RosterToPrice extends Allegiance {
  readonly credits?: number;
  readonly fighters: readonly FighterToPrice[];
}

/** The states in which a fighter costs nothing. */
export const OUT_OF_PLAY = ['dead', 'captured', 'sold'] as const;

export function isOutOfPlay({ state }: Pick<FighterToPrice, 'state'>): boolean {
  return OUT_OF_PLAY.some((outOfPlay) => outOfPlay === state);
}

/** The roster's total that a fighter counts in, if any. */
export function totalFor(
  fighter: Pick<FighterToPrice, 'archived' | 'isStash'>,
): 'rating' | 'stash' | null {
  if (fighter.archived) return null;
  return fighter.isStash ? 'stash' : 'rating';
}
