import { html, type Html } from './html.js';
import { COMPONENT_PREFIX, type JsonSchema } from './schemas.js';

const FIELDS_UNFOLDED = 5;

/** A description, with what it puts between backticks as code. */
export const prose = (words = '') =>
  words.split('`').map((part, index) => (index % 2 ? html`<code>${part}</code>` : html`${part}`));

export interface SchemaField {
  name: string;
  required: boolean;
  schema: JsonSchema;
}

/** Lays schemas out as nested lists of fields, in words. */
export class FieldLists {
  constructor(private readonly components: Record<string, JsonSchema>) {}

  /** `path` holds the references already followed, so that a tree is described only once. */
  list(fields: readonly SchemaField[], path: readonly string[] = []): Html {
    const items = fields.map(
      ({ name, required, schema }) =>
        html`<li>
          <code>${name}</code> <span class="type">${this.typeOf(schema)}</span>
          ${required && html`<span class="required">required</span>`}
          <span class="note">${prose(schema.description)} ${limitsOf(schema)}</span>
          ${this.#folded(schema, path)}
        </li>`,
    );
    return html`<ul class="fields">
      ${items}
    </ul>`;
  }

  /** The fields inside an object, a list of objects, or each of several alternatives. */
  members(schema: JsonSchema, path: readonly string[] = []): Html {
    const { $ref, properties = {}, required = [], items } = schema;
    if ($ref && path.includes($ref)) {
      return html`${this.#resolve(schema).properties && html`<span class="note">as above</span>`}`;
    }
    if ($ref) return this.members(this.#resolve(schema), [...path, $ref]);
    if (items) return this.members(items as JsonSchema, path);
    const fields = Object.entries(properties).map(([name, member]) => ({
      name,
      required: required.includes(name),
      schema: member as JsonSchema,
    }));
    const parts = [...alternativesOf(schema), ...(schema.allOf ?? [])];
    return html`${fields.length > 0 && this.list(fields, path)}${parts.map((part) => this.members(part, path))}`;
  }

  typeOf(source: JsonSchema, depth = 0): string {
    const schema = this.#resolve(source);
    const values = schema.const === undefined ? schema.enum : [schema.const];
    if (values) return values.map((value) => JSON.stringify(value)).join(' | ');
    // Any JSON value is a list of any JSON value, without end.
    if (depth > 2) return 'any';
    const alternatives = alternativesOf(schema).map((part) => this.typeOf(part, depth + 1));
    if (alternatives.length > 0) return [...new Set(alternatives)].join(' | ');
    if (schema.items) return `list of ${this.typeOf(schema.items as JsonSchema, depth + 1)}`;
    return schema.format ?? [schema.type ?? 'any'].flat().join(' | ');
  }

  /** A long list of fields waits behind a click, so that its neighbours can be seen. */
  #folded(schema: JsonSchema, path: readonly string[]): Html {
    const members = this.members(schema, path);
    const { properties = {} } = this.#resolve((schema.items as JsonSchema | undefined) ?? schema);
    const count = Object.keys(properties).length;
    if (!schema.items || count <= FIELDS_UNFOLDED) return members;
    return html`<details class="fold">
      <summary>${String(count)} fields</summary>
      ${members}
    </details>`;
  }

  #resolve(schema: JsonSchema): JsonSchema {
    return this.components[schema.$ref?.slice(COMPONENT_PREFIX.length) ?? ''] ?? schema;
  }
}

const alternativesOf = (schema: JsonSchema) => schema.anyOf ?? schema.oneOf ?? [];

function limitsOf({ minimum, maximum, maxLength, maxItems, default: fallback }: JsonSchema) {
  const limit = (words: string, value?: number) =>
    value === undefined || Math.abs(value) === Number.MAX_SAFE_INTEGER
      ? []
      : [words.replace('#', value.toLocaleString('en'))];
  const isEmpty = fallback == null || ['[]', '{}'].includes(JSON.stringify(fallback));
  const limits = [
    ...limit('from #', minimum),
    ...limit('up to #', maximum),
    ...limit('up to # characters', maxLength),
    ...limit('up to # items', maxItems),
    ...(isEmpty ? [] : [`default ${JSON.stringify(fallback)}`]),
  ];
  return limits.length > 0 && `(${limits.join(', ')})`;
}
