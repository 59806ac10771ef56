import { screensIn } from '../../../admin/index.js';

export const screen = screensIn<typeof import('../screens/generated.js')>(
  new URL('../screens/generated.js', import.meta.url),
);
