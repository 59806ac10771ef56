import { keyFor } from '../../../server/index.js';

const ability = (kind: string, group: string | null, name: string, text: string, more = {}) => ({
  ...{ key: keyFor(name), name, kind, group, text },
  ...more,
});

const skill = (group: string, name: string, text: string) =>
  ability('skill', group, name, text, { cost: 20 });

const injury = (name: string, state: string | null, text: string) =>
  ability('injury', 'Lasting injuries', name, text, { state });

export const sampleAbilities = () => [
  skill('Graft', 'Strong back', 'Carries a heavy weapon without slowing.'),
  skill('Graft', 'Second wind', 'Once a battle, gets up without a roll.'),
  skill('Marksmanship', 'Dead calm', 'Ignores the first penalty to a shot.'),
  skill('Marksmanship', 'Quick reload', 'Passes one Ammo roll each battle.'),
  skill('Command', 'Rallying cry', 'Friends within 6" use this fighter’s Nerve.'),
  ability('rule', null, 'Fireproof', 'Cannot be set alight.'),
  ability('rule', null, 'Sea legs', 'Treats water as open ground.'),
  ability('power', 'Lamplore', 'Witchlight', 'Reveals all who hide within 12".', { cost: 30 }),
  ability('advancement', null, 'Hardened', '+1 Grit.', { cost: 15 }),
  injury('Cracked ribs', 'recovery', '-1 Grit.'),
  injury('Ash lung', 'convalescence', '-1" Move.'),
  injury('Ugly scar', null, 'It has no effect, but for the stories.'),
  injury('Dragged away', 'captured', 'The enemy takes the fighter.'),
  injury('Mortal wound', 'dead', 'The fighter dies.'),
];

const groups = (primary: string[], secondary: string[], abilities: string[] = []) => ({
  abilities,
  primaryGroups: primary,
  secondaryGroups: secondary,
});

/** By the key of a fighter type. */
export const ABILITIES_OF_TYPES: Partial<Record<string, object>> = {
  'forge-master': groups(['Graft', 'Command'], ['Marksmanship'], ['fireproof', 'rallying-cry']),
  stoker: groups(['Graft'], ['Marksmanship']),
  'tide-captain': groups(['Command'], ['Graft', 'Marksmanship'], ['sea-legs']),
  'high-warden': groups(['Marksmanship', 'Lamplore'], ['Command']),
  lamplighter: groups(['Marksmanship'], ['Lamplore']),
};
