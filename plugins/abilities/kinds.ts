export const KINDS = {
  skill: 'Skill',
  rule: 'Special rule',
  power: 'Power',
  injury: 'Injury',
  advancement: 'Advancement',
} as const;

export const INJURY_STATES = {
  recovery: 'In recovery',
  convalescence: 'Convalescing',
  captured: 'Captured',
  dead: 'Dead',
} as const;

export type Kind = keyof typeof KINDS;

/** What a fighter can have more than once. */
export const REPEATABLE: readonly Kind[] = ['injury', 'advancement'];
