import { requireWithin } from '../../limits.js';
import type { Info, Modifier } from '../files/model.js';
import { asHired } from './conditions.js';
import { changeText, hiddenField, modified, plainly, type Judge } from './modifiers.js';
import { remembered, type Selection } from './selection.js';
import { abilityKindOf, FIGHTER, GEAR, TRAITS, WEAPON } from './vocabulary.js';

/** What the rulebook's stat lines can hold. Anything longer is kept as text. */
const STAT_LENGTH = 30;
const MAX_STATS = 40;
const TRAIT_LENGTH = 60;

/** A profile or a rule, as one selection shows it. */
export interface Text {
  info: Info;
  name: string;
  /** A rule, and a profile that describes an ability or has only prose, are both `words`. */
  is: 'weapon' | 'fighter' | 'stats' | 'words';
  /** The name of its profile type. A rule has none. */
  type: string;
  stats: Record<string, string>;
  traits: string[];
  prose: string;
}

function kindOf(type: string, figures: number): Text['is'] {
  if (abilityKindOf(type) && !GEAR.test(type)) return 'words';
  if (WEAPON.test(type)) return 'weapon';
  if (FIGHTER.test(type) && figures > 0) return 'fighter';
  return figures > 0 ? 'stats' : 'words';
}

function textOf(selection: Selection, info: Info, modifiers: Modifier[], judge: Judge): Text {
  const { game, log } = selection.setting.reader;
  const read = (id: string, start: string) => {
    const { value, doubts } = modified(
      selection,
      judge,
      { id, start, change: changeText },
      modifiers,
    );
    if (doubts.length > 0) log.add('conditionalProfile', game.placeOf(info));
    return value;
  };
  const type = game.nameOf(info.profileType?.id ?? '') ?? info.profileType?.name ?? '';
  const isAbility = kindOf(type, 1) === 'words';
  const isLone = info.characteristics.length === 1;
  const stats: [string, string][] = [];
  const traits: string[] = [];
  const prose = [read('description', info.text)];
  for (const { id, name, value: start } of info.characteristics) {
    const value = read(id, start);
    const listed = value.split(/,(?![^(]{0,60}\))/).map((trait) => trait.trim());
    const fits = name && Math.max(name.length, value.length) <= STAT_LENGTH;
    if (!value) continue;
    if (isAbility || (isLone && /\p{L}{3}/u.test(value))) {
      prose.push(isLone ? value : `${name}: ${value}`);
    } else if (TRAITS.test(name) && listed.every(({ length }) => length <= TRAIT_LENGTH)) {
      traits.push(...listed.filter((trait) => /[\p{L}\p{N}]/u.test(trait)));
    } else if (fits && stats.length < MAX_STATS) stats.push([name, value]);
    else prose.push(`${name}: ${value}`);
  }
  return {
    info,
    name: read('name', info.name) || 'Unnamed',
    is: info.type === 'rule' ? 'words' : kindOf(type, stats.length),
    type: info.type === 'rule' ? '' : type,
    stats: Object.fromEntries(stats),
    traits,
    prose: prose.filter(Boolean).join('\n'),
  };
}

function textsOf(selection: Selection, judge: Judge): Text[] {
  const { reader, house } = selection.setting;
  const seen = new Set<Info>();
  const follow = (given: Info, depth: number): Text[] => {
    requireWithin('linkDepth', depth, house.path);
    const info = given.type === 'link' ? reader.game.infoFor(given, house) : given;
    if (!info) reader.log.add('missingTarget', reader.game.placeOf(given));
    if (!info || seen.has(info)) return [];
    const modifiers = info === given ? info.modifiers : [...info.modifiers, ...given.modifiers];
    if (modified(selection, judge, hiddenField(info.hidden || given.hidden), modifiers).value) {
      return [];
    }
    seen.add(info);
    if (info.type !== 'group') return [textOf(selection, info, modifiers, judge)];
    return info.children.flatMap((member) => follow(member, depth + 1));
  };
  return [...selection.entry.info, ...(selection.link?.info ?? [])].flatMap((info) =>
    follow(info, 0),
  );
}

/** The profiles and rules of gear or an ability, which are the same whoever holds it. */
export const plainTextsOf = remembered((selection) => textsOf(selection, plainly));

export const fighterTextsOf = (selection: Selection) => textsOf(selection, asHired);

export const hasFigures = ({ is }: Text) => is !== 'words';

/** A text as a paragraph of notes. */
export function paragraphOf({ name, stats, traits, prose }: Text): string {
  const figures = Object.entries(stats).map(([stat, value]) => `${stat} ${value}`);
  return `${name}: ${[[...figures, ...traits].join(', '), prose].filter(Boolean).join('. ')}`;
}
