export { GrantFields } from './grant-fields.js';
