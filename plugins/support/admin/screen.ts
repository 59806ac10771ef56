import { screensIn } from '../../../admin/index.js';

export const screen = screensIn<typeof import('../screens/index.js')>(
  new URL('../screens/index.js', import.meta.url),
);
