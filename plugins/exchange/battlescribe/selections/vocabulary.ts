// BattleScribe has one kind of entry for weapons, skills and tick boxes alike. Only the words that
// authors give their groups and profile types tell them apart. No price depends on these.

export type AbilityKind = 'skill' | 'rule' | 'power' | 'injury' | 'advancement';

export const WEAPON = /weapon|melee|ranged|missile|shooting|\b(guns?|attacks?|ammo|grenades?)\b/i;

export const FIGHTER =
  /\b(model|unit|fighter|warrior|character|operative|player|creature|vehicle|stats?|statline)s?\b/i;

export const GEAR =
  /weapon|gear\b|equipment|\b(armou?r|items?|pistols?|grenades?|ammo|ammunition|relics?|art[ei]facts?|mounts?|shields?)\b/i;

/** A fighter's own state or experience, or a value for a stat that is rolled. */
export const COUNTER = /^(experience( points?)?|xp|(in )?recovery|captured|dead|\d+[+"]?)$/iu;

export const HEADING =
  /^(skills|(lasting |serious )?injur(y|ies)|advancements|weapons|wargear|equipment)$/i;

export const RARITY =
  /^(common|uncommon|rare|very rare|exclusive|illegal)\b(?!.*\b(items?|weapons?)\b)/i;

/** A characteristic that lists traits. */
export const TRAITS = /^(traits?|keywords?|special( rules?)?|abilit(y|ies)|qualities)$/i;

export const PRIMARY = /\bprimary\b/i;
export const SECONDARY = /\bsecondary\b/i;
export const NEITHER = /\b(other|tertiary)\b/i;

const ABILITIES: [AbilityKind, RegExp][] = [
  ['injury', /\binjur(y|ies)\b|\bscars?\b/i],
  ['advancement', /\b(advance(ment)?s?|increases?)\b/i],
  ['skill', /\b(skills?|talents?|feats?)\b/i],
  [
    'power',
    /\b(powers?|spells?|magic|prayers?|rituals?|psychic|disciplines?|lores?)$|^(magic|prayers|lore) of\b/i,
  ],
  ['rule', /\b(abilit(y|ies)|rules?|traits?)\b/i],
];

export function abilityKindOf(words: string): AbilityKind | undefined {
  return ABILITIES.find(([, pattern]) => pattern.test(words))?.[0];
}
