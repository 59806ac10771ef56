// `musterbook/facts`. The models that have these facts are among a plugin's built-ins.
export type {
  HasFacts,
  RatingFacts,
  RosterFacts,
  VerifyReport,
} from '../../plugins/facts/index.js';
