export { RepricingPanel, VerificationPanel } from './upkeep.js';
