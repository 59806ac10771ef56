import { Op, type FindOptions, type Model, type ModelStatic } from 'sequelize';
import type { RosterFacts, RostersPlugin } from '../rosters/index.js';
import type { HasFacts, ModelWithFacts, RatingFacts } from './model-facts.js';

type InstanceOf<Level extends keyof RostersPlugin['machines']> = InstanceType<
  RostersPlugin['machines'][Level]['model']
>;
type AssignmentRow = InstanceType<RostersPlugin['Assignment']>;

export type RosterWithFacts = InstanceOf<'roster'> & HasFacts<RosterFacts> & RosterAssociations;
export type FighterWithFacts = InstanceOf<'fighter'> & HasFacts<RatingFacts> & FighterAssociations;
export type AssignmentWithFacts = AssignmentRow & HasFacts<RatingFacts> & AssignmentAssociations;

// The optional members are there when a query has them in its `include`.
export interface RosterAssociations {
  readonly fighters?: FighterWithFacts[];
  readonly assignments?: AssignmentWithFacts[];
  getFighters(options?: FindOptions): Promise<FighterWithFacts[]>;
  getAssignments(options?: FindOptions): Promise<AssignmentWithFacts[]>;
}

export interface FighterAssociations {
  readonly roster?: RosterWithFacts;
  getRoster(options?: FindOptions): Promise<RosterWithFacts>;
  getAssignments(options?: FindOptions): Promise<AssignmentWithFacts[]>;
}

export interface AssignmentAssociations {
  readonly roster?: RosterWithFacts;
  getRoster(options?: FindOptions): Promise<RosterWithFacts>;
  getFighter(options?: FindOptions): Promise<FighterWithFacts>;
}

export interface AssociatedModels {
  Roster: ModelWithFacts<InstanceOf<'roster'> & RosterAssociations, RosterFacts>;
  Fighter: ModelWithFacts<InstanceOf<'fighter'> & FighterAssociations, RatingFacts>;
  Assignment: ModelWithFacts<AssignmentRow & AssignmentAssociations, RatingFacts>;
}

/** A query for related rows, in the roster's order unless the caller asks for another. */
const related = (keys: object, { where = {}, ...options }: FindOptions = {}): FindOptions => ({
  order: ['position', 'key'],
  ...options,
  where: { [Op.and]: [{ ...keys }, where] },
});

/** Leads from a roster, a fighter or an assignment to the other two. */
export function associate(
  models: Record<keyof AssociatedModels, ModelStatic<Model>>,
): AssociatedModels {
  const { Roster, Fighter, Assignment } = models;
  const byRoster = { foreignKey: 'rosterId', constraints: false };
  Roster.hasMany(Fighter, { ...byRoster, as: 'fighters' });
  Roster.hasMany(Assignment, { ...byRoster, as: 'assignments' });
  Fighter.belongsTo(Roster, { ...byRoster, as: 'roster' });
  Assignment.belongsTo(Roster, { ...byRoster, as: 'roster' });

  // Sequelize's own getters have no order. And it cannot associate by two columns, which an
  // assignment needs to name its fighter, so that pair has getters but no `include`.
  Object.assign(Roster.prototype, {
    getFighters(this: RosterWithFacts, options?: FindOptions) {
      return Fighter.findAll(related({ rosterId: this.id }, options));
    },
    getAssignments(this: RosterWithFacts, options?: FindOptions) {
      return Assignment.findAll(related({ rosterId: this.id }, options));
    },
  });
  Object.assign(Fighter.prototype, {
    getAssignments(this: FighterWithFacts, options?: FindOptions) {
      return Assignment.findAll(
        related({ rosterId: this.rosterId, fighterKey: this.key }, options),
      );
    },
  });
  Object.assign(Assignment.prototype, {
    getFighter(this: AssignmentWithFacts, options?: FindOptions) {
      const keys = { rosterId: this.rosterId, key: this.fighterKey };
      return Fighter.findOne({ ...related(keys, options), rejectOnEmpty: true });
    },
  });
  return models as AssociatedModels;
}
