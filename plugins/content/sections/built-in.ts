import * as equipment from './equipment.js';
import * as expansions from './expansions.js';
import * as fighters from './fighters.js';
import { SECTION_NAMES, type SectionName } from './names.js';
import * as overrides from './overrides.js';
import type { RowIn, SectionDefinition } from './section.js';

const described = { ...fighters, ...equipment, ...overrides, ...expansions };

export type RowOf<Name extends SectionName> = RowIn<(typeof described)[Name]>;

export const BUILT_IN_SECTIONS = SECTION_NAMES.map((name) => described[name] as SectionDefinition);
