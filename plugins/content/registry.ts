import { z } from 'zod';
import { NotFound, SetupError, type Plugin } from '../../server/index.js';
import { Table } from '../../server/collections.js';
import { CREDITS, type Currency } from '../pricing/index.js';
import { AppRules, appRulesOf } from './price-rules/app-rules.js';
import type { Rulebook } from './rulebook.js';
import { BUILT_IN_SECTIONS } from './sections/built-in.js';
import { provenance } from './sections/fields.js';
import type { ContentRow, Fields, GivenFields } from './sections/index.js';
import type { Section, SectionDefinition, SectionName } from './sections/index.js';
import { inReferenceOrder } from './sections/order.js';
import { readPlugins, type RosterPart } from './sections/read-plugins.js';
import { rowSchemaOf } from './sections/section.js';
import type { TableReference } from './table-references.js';

declare module '../../server/plugin.js' {
  interface Plugin {
    /** Content sections, from `defineSection`. Each needs `addSection` in a migration. */
    readonly sections?: readonly SectionDefinition[];
    /** Fields to add, by section (or `rosters` or `fighters`) and then by name. */
    readonly fields?: Readonly<Record<string, GivenFields>>;
    /** Columns of its own tables that hold keys of content. A foreign key is found without this. */
    readonly references?: readonly TableReference[];
  }
}

/** The sections of one app, which every rulebook carries. */
export interface Sections {
  /** A section comes after those that it refers to, unless they refer to it in turn. */
  readonly names: readonly SectionName[];
  readonly all: readonly Section[];
  /** Accepts a section's name. It can be built into a route before plugins have been read. */
  readonly nameSchema: z.ZodType<SectionName>;
  readonly priceRules: AppRules;
  readonly currency: Currency;
  readonly tableReferences: readonly TableReference[];
  has(name: string): boolean;
  get(name: string): Section;
  /** For a name that a user gave. Throws `NotFound`. */
  require(name: string): SectionName;
  noSuchSection(name: string): string;
  /** The fields that have been added to rosters or to fighters. */
  fieldsOf(part: RosterPart): Fields;
  /** What `build` makes of these sections, built once. Pass the same function each time. */
  derive<Derived>(build: (sections: Sections) => Derived): Derived;
}

/** It starts with the built-in sections, and takes in those of plugins once all have been made. */
export class SectionRegistry implements Sections {
  names: readonly SectionName[] = [];
  all: readonly Section[] = [];
  priceRules = new AppRules();
  tableReferences: readonly TableReference[] = [];
  readonly nameSchema = z.lazy(() => z.enum(this.names));
  #byName = new Map<string, Section>();
  #added = new Map<string, Fields>();
  readonly #derived = new Map<unknown, unknown>();

  constructor(readonly currency = CREDITS) {
    this.fill([{ name: 'content', sections: BUILT_IN_SECTIONS }]);
  }

  /** Checks and registers all that these plugins bring, in the place of what was there. */
  fill(plugins: readonly Plugin[]): void {
    const { definitions, added, references } = readPlugins(plugins);
    const sections = definitions.map(({ definition, fields: own }): Section => {
      const more = added.get(definition.name) ?? {};
      const fields = { ...own, ...more, ...provenance };
      return {
        ...definition,
        builtIn: BUILT_IN_SECTIONS.includes(definition),
        fields,
        addedFields: Object.keys(more),
        schema: rowSchemaOf(definition, fields),
      };
    });
    this.all = inReferenceOrder(sections);
    this.names = this.all.map(({ name }) => name);
    this.#byName = new Map(sections.map((section) => [section.name, section]));
    this.#added = added;
    this.tableReferences = references;
    this.priceRules = appRulesOf(this.all, plugins);
    this.#derived.clear();
  }

  has(name: string): boolean {
    return this.#byName.has(name);
  }

  get(name: string): Section {
    const section = this.#byName.get(name);
    if (section) return section;
    throw new SetupError(
      `The section "${name}" is not registered: list it in a plugin’s "sections".`,
    );
  }

  require(name: string): SectionName {
    if (!this.has(name)) throw new NotFound(this.noSuchSection(name));
    return name as SectionName;
  }

  noSuchSection(name: string): string {
    return `There is no section "${name}". Use one of: ${this.names.join(', ')}.`;
  }

  fieldsOf(part: RosterPart): Fields {
    return this.#added.get(part) ?? {};
  }

  derive<Derived>(build: (sections: Sections) => Derived): Derived {
    if (!this.#derived.has(build)) this.#derived.set(build, build(this));
    return this.#derived.get(build) as Derived;
  }
}

/** The sections as they are without any plugin. It is never filled. */
export const builtInSections: Sections = new SectionRegistry();

export function rulebookOf(
  version: number,
  rows: Partial<Record<SectionName, Iterable<ContentRow>>>,
  sections = builtInSections,
): Rulebook {
  const tables = sections.names.map((section) => [section, new Table(rows[section])]);
  const { priceRules, currency } = sections;
  const ofApp = { sections, priceRules, currency };
  return { version, stamp: null, ...ofApp, ...Object.fromEntries(tables) } as Rulebook;
}
