import { z } from 'zod';
import { NotFound, readRoute } from '../../cli/entries/musterbook.js';
import type { BuiltIns, Kernel, Route } from '../../cli/entries/musterbook.js';
import { accessTo, experienceOf, gainedBy, hasAlready, ofType } from './fighter.js';
import { INJURY_STATES, KINDS } from './kinds.js';
import { abilities, type Ability } from './section.js';

const roles = ['curator', 'moderator', 'support', 'client'] as const;

const oneOf = <Name extends string>(names: Name[]) =>
  z.enum(names, `Use one of: ${names.join(', ')}.`);

const namesOf = <Name extends string>(labels: Record<Name, string>) =>
  oneOf(Object.keys(labels) as Name[]);

const accessSchema = oneOf(['primary', 'secondary']);

const abilitySchema = z.object({
  key: z.string(),
  name: z.string(),
  kind: namesOf(KINDS),
  group: z.string().nullable(),
  text: z.string().nullable(),
  cost: z.int().describe('What it adds to the rating. 0 for one that the fighter starts with.'),
  state: namesOf(INJURY_STATES).nullable(),
});

const offerSchema = abilitySchema.extend({
  access: accessSchema.nullable().describe('What its group is to this fighter’s type.'),
});

export type AbilityOffer = z.output<typeof offerSchema>;

const shown = ({ key, name, kind, group, text, cost, state }: Ability) => ({
  ...{ key, name, kind, group, text, cost, state },
});

const rankOf = ({ access }: AbilityOffer) => ['primary', 'secondary', null].indexOf(access);

const inOfferOrder = (one: AbilityOffer, other: AbilityOffer) =>
  rankOf(one) - rankOf(other) ||
  (one.group ?? '').localeCompare(other.group ?? '') ||
  one.name.localeCompare(other.name);

/** What a players' app needs to draw a fighter's card, and to offer its next advancement. */
export function abilityRoutes({ database }: Kernel, { content, facts }: BuiltIns): Route[] {
  const read = (keys: { roster: string; fighter: string }) =>
    database.snapshot(async () => {
      const roster = await facts.Roster.findOne({ where: { key: keys.roster } });
      if (!roster) throw new NotFound(`There is no roster "${keys.roster}".`);
      const [fighter] = await roster.getFighters({ where: { key: keys.fighter, isStash: false } });
      if (!fighter) throw new NotFound(`${roster.name} has no fighter "${keys.fighter}".`);
      return { fighter, book: await content.rulebook() };
    });

  return [
    readRoute({
      path: '/rosters/:roster/fighters/:fighter/abilities',
      summary: 'List a fighter’s abilities, with its experience and its groups',
      roles,
      response: z.object({
        experience: z.int(),
        primaryGroups: z.array(z.string()).readonly(),
        secondaryGroups: z.array(z.string()).readonly(),
        items: z.array(
          abilitySchema.extend({ starting: z.boolean().describe('It comes with the type.') }),
        ),
      }),
      async handle({ params }) {
        const { book, fighter } = await read(params);
        const { abilities: starting, primaryGroups, secondaryGroups } = ofType(book, fighter);
        const rowOf = (key: string) => shown(abilities.in(book).require(key));
        const items = [
          ...starting.map((key) => ({ ...rowOf(key), cost: 0, starting: true })),
          ...gainedBy(fighter).map((key) => ({ ...rowOf(key), starting: false })),
        ];
        return { experience: experienceOf(book, fighter), primaryGroups, secondaryGroups, items };
      },
    }),
    readRoute({
      path: '/rosters/:roster/fighters/:fighter/abilities/offers',
      summary: 'List the abilities that a fighter can gain, those of its primary groups first',
      roles,
      query: z.object({ kind: namesOf(KINDS).optional(), access: accessSchema.optional() }),
      response: z.object({ items: z.array(offerSchema) }),
      async handle({ params, query }) {
        const { book, fighter } = await read(params);
        const items = [...abilities.in(book)]
          .filter((row) => row.status === 'active' && !hasAlready(book, fighter, row))
          .map((row): AbilityOffer => ({ ...shown(row), access: accessTo(book, fighter, row) }))
          .filter(({ kind }) => (query.kind ?? kind) === kind)
          .filter(({ access }) => (query.access ?? access) === access);
        return { items: items.sort(inOfferOrder) };
      },
    }),
  ];
}
