export { LineMenu } from './line-menu.js';
export { NewRoster } from './new-rosters.js';
export { RosterButtons } from './roster-buttons.js';
export { TransitionEffects } from './transition-effects.js';
