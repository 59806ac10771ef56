import { territories } from './territories.mjs';

export default { plugins: [territories] };
