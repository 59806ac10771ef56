import { z } from 'zod';
import { InvalidInput, parseInput } from '../errors.js';
import { flag } from './paging.js';
import type { WriteRoute } from './route.js';

type Query = Record<string, unknown>;
type JsonSchema = z.core.JSONSchema.JSONSchema;

/** The names in an object's schema. Undefined if it takes any name, as a record does. */
function namesIn(schema: JsonSchema): string[] | undefined {
  const parts = schema.allOf ?? schema.anyOf ?? schema.oneOf;
  if (parts) {
    const names = parts.map(namesIn);
    return names.every((some) => some !== undefined) ? [...new Set(names.flat())] : undefined;
  }
  const { properties, additionalProperties } = schema;
  return properties && !additionalProperties ? Object.keys(properties) : undefined;
}

function declaredNames({ query }: WriteRoute): string[] | undefined {
  return query ? namesIn(z.toJSONSchema(query, { io: 'input', unrepresentable: 'any' })) : [];
}

/** Whether a query asks for a dry run. A value that is neither yes nor no is refused. */
export function asksForDryRun(query: Query): boolean {
  return parseInput(flag, query.dryRun, 'dryRun');
}

/**
 * Splits a write's query into what its route is given and whether it is a dry run. Any other name is
 * refused: a misspelt `dryRun` or `refund` that was ignored would do what the caller did not want.
 */
export function readWriteQuery(route: WriteRoute, given: Query) {
  const declared = Object.keys(given).length > 0 ? declaredNames(route) : [];
  if (declared) requireKnown(given, [...new Set([...declared, 'dryRun'])]);

  const { dryRun: word, ...others } = given;
  // A route that declares `dryRun` is given it, and may have more words for it than yes and no.
  const routeDeclaresDryRun = declared?.includes('dryRun') ?? false;
  return {
    query:
      route.query && parseInput(route.query, declared && !routeDeclaresDryRun ? others : given),
    dryRun: routeDeclaresDryRun ? flag.safeParse(word).data === true : asksForDryRun(given),
    routeDeclaresDryRun,
  };
}

function requireKnown(given: Query, names: readonly string[]): void {
  const message = `There is no such query parameter. This route takes: ${names.join(', ')}.`;
  const unknown = Object.keys(given).filter((name) => !names.includes(name));
  if (unknown.length > 0) throw new InvalidInput(unknown.map((path) => ({ path, message })));
}
