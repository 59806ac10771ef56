import * as equipment from './equipment.js';
import * as expansions from './expansions.js';
import * as fighters from './fighters.js';
import { SECTION_NAMES, type SectionName } from './names.js';
import * as overrides from './overrides.js';
import type { RowIn, SectionDefinition } from './section.js';
import * as sharedLists from './shared-lists.js';

const described = { ...fighters, ...equipment, ...overrides, ...sharedLists, ...expansions };

/** Every row has these, but a plugin written for 1.0.0 may build one without them. */
type Newer = 'lists' | 'staysWithDead' | 'withdrawn' | 'mergedInto';

type WithNewerOptional<Row> = { [Name in keyof Row as Exclude<Name, Newer>]: Row[Name] } & {
  [Name in keyof Row as Extract<Name, Newer>]?: Row[Name];
};

export type RowOf<Name extends SectionName> = WithNewerOptional<RowIn<(typeof described)[Name]>>;

export const BUILT_IN_SECTIONS = SECTION_NAMES.map((name) => described[name] as SectionDefinition);
