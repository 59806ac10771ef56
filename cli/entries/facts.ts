// `musterbook/facts`. The models that have these facts are among a plugin's built-ins.
export type {
  AssignmentWithFacts,
  FighterWithFacts,
  HasFacts,
  RatingFacts,
  RosterWithFacts,
  VerifyReport,
} from '../../plugins/facts/index.js';
export type { RosterFacts } from '../../plugins/rosters/index.js';
