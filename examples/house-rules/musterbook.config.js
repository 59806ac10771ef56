import { houseRulesPlugin } from './dist/house-rules.js';

export default { plugins: [houseRulesPlugin] };
