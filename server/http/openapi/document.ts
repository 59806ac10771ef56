import { z } from 'zod';
import { groupBy } from '../../collections.js';
import { capitalised } from '../../text.js';
import { IDEMPOTENCY_HEADER, IDEMPOTENCY_KEY } from '../idempotency.js';
import { problemSchema } from '../problem.js';
import type { Route } from '../route.js';
import { leastExample } from './example.js';
import { COMPONENT_PREFIX, SchemaCatalogue, type JsonSchema } from './schemas.js';

interface Parameter {
  name: string;
  in: 'path' | 'query' | 'header';
  required: boolean;
  schema: JsonSchema;
}

type Content = Record<string, { schema?: JsonSchema; example?: unknown }>;
type Responses = Record<string, { description: string; headers?: object; content?: Content }>;
type OpenApiOperation = ReturnType<typeof operationOf>;
export type OpenApiDocument = ReturnType<typeof openApiDocument>;

const problem = z.object({
  title: z.string(),
  status: z.int(),
  detail: z.string().describe('What is wrong, in words for the user.'),
  problems: z.array(problemSchema).optional().describe('Each fault in the input, and where it is.'),
});

const idempotencyKey: Parameter = {
  name: IDEMPOTENCY_HEADER,
  in: 'header',
  required: false,
  schema: {
    type: 'string',
    pattern: IDEMPOTENCY_KEY.source,
    description: 'A repeat within 24 hours gets the first answer, and does not act again.',
  },
};

const dryRun: Parameter = {
  name: 'dryRun',
  in: 'query',
  required: false,
  schema: {
    type: 'boolean',
    default: false,
    description:
      'Answers as the real request would, and changes nothing. A write refuses any query parameter that is not listed, with 422.',
  },
};

const ifNoneMatch: Parameter = {
  name: 'If-None-Match',
  in: 'header',
  required: false,
  schema: { type: 'string', description: 'The `ETag` of the answer that you hold.' },
};

const INTRODUCTION = `Every route takes a token. Make one with \`musterbook token create --role client --name NAME\`, and give it to **Authorize**.

A request that you try here is real. Set \`dryRun\` to see what a write would do, and change nothing.`;

/** So many routes below two fixed steps, such as `/content/equipment`, get a heading of their own. */
const ROUTES_IN_A_SUBGROUP = 4;

function tagsOf(routes: readonly Route[]): Map<Route, string> {
  const groups = groupBy(routes, ({ path }) => path.split('/', 3).join('/'));
  return new Map(
    [...groups].flatMap(([start, members]) => {
      const [, first = '', second = ':'] = start.split('/');
      const isSubgroup = !second.startsWith(':') && members.length >= ROUTES_IN_A_SUBGROUP;
      const tag = capitalised(isSubgroup ? `${first}: ${second}` : first);
      return members.map((route) => [route, tag] as const);
    }),
  );
}

/** OpenAPI 3.1 for the public routes, from the very schemas that validate their requests. */
export function openApiDocument(routes: readonly Route[]) {
  const schemas = new SchemaCatalogue();
  schemas.components.Problem = schemas.describe(problem, 'output', 'Problem');
  const published = routes
    .filter(({ internal }) => !internal)
    .flatMap((route) => [route, ...(route.variants ?? []).map((some) => ({ ...route, ...some }))])
    .sort((one, other) => one.path.localeCompare(other.path, 'en'));
  const tags = tagsOf(published);
  const paths: Record<string, Record<string, OpenApiOperation>> = {};
  for (const [route, tag] of tags) {
    const operations = (paths[route.path.replace(/:(\w+)/g, '{$1}')] ??= {});
    operations[route.method.toLowerCase()] = operationOf(route, tag, schemas);
  }
  return {
    openapi: '3.1.0',
    info: { title: 'Musterbook API', version: '1', description: INTRODUCTION },
    tags: [...new Set(tags.values())]
      .sort((one, other) => Number(one.includes(':')) - Number(other.includes(':')))
      .map((name) => ({ name })),
    servers: [{ url: '/api/v1' }],
    security: [{ token: [] }],
    paths,
    components: {
      securitySchemes: { token: { type: 'http', scheme: 'bearer' } },
      schemas: schemas.components,
    },
  };
}

function operationOf(route: Route, tag: string, schemas: SchemaCatalogue) {
  const words = (route.path.replaceAll(':', 'by/').match(/[a-z\d]+/gi) ?? []).map(capitalised);
  const operationId = route.method.toLowerCase() + words.join('');
  const roles = [...new Set([...route.roles, 'admin'])];
  const refusal: Content = {
    'application/problem+json': { schema: { $ref: `${COMPONENT_PREFIX}Problem` } },
  };
  const responses: Responses = {
    ...successOf(route, schemas, `${operationId}Answer`),
    default: { description: 'A refusal, with its cause.', content: refusal },
  };
  const query = route.query ? queryParameters(route.query, schemas, `${operationId}Query`) : [];
  const takesDryRun = route.method !== 'GET' && !route.noDryRun;
  if (takesDryRun && !query.some(({ name }) => name === dryRun.name)) query.push(dryRun);
  return {
    operationId,
    tags: [tag],
    summary: route.summary,
    description: [route.query?.description, `Roles: ${roles.join(', ')}.`]
      .filter(Boolean)
      .join(' '),
    'x-roles': roles,
    parameters: [
      ...pathParameters(route.path),
      ...query,
      ...(route.method !== 'GET' ? [idempotencyKey] : route.cached ? [ifNoneMatch] : []),
    ].map(withDescription),
    requestBody: requestBodyOf(route, schemas, `${operationId}Body`),
    responses,
  };
}

/** Readers of the document look for it on the parameter, and zod puts it on the schema. */
const withDescription = ({ schema: { description, ...schema }, ...rest }: Parameter) => ({
  ...rest,
  description,
  schema,
});

function pathParameters(path: string): Parameter[] {
  return (path.match(/(?<=:)\w+/g) ?? []).map((name) => ({
    name,
    in: 'path',
    required: true,
    schema: { type: 'string' },
  }));
}

function queryParameters(query: z.ZodType, schemas: SchemaCatalogue, id: string): Parameter[] {
  const { properties = {}, required = [] } = schemas.describe(query, 'input', id);
  const parsed = new SchemaCatalogue().describe(query, 'output', id).properties ?? {};
  return Object.entries(properties).map(([name, sent]) => {
    // A flag arrives as text, as everything in a query does, but its callers think of a boolean.
    const received = parsed[name] as JsonSchema | undefined;
    const schema = received?.type === 'boolean' ? received : (sent as JsonSchema);
    // Swagger UI reads a pattern without Unicode's classes, and would refuse to send any key.
    if (schema.pattern?.includes('\\p{')) delete schema.pattern;
    return { name, in: 'query', required: required.includes(name), schema };
  });
}

function requestBodyOf(
  route: Route,
  schemas: SchemaCatalogue,
  id: string,
): { required: boolean; content: Content } | undefined {
  if (route.method === 'GET') return undefined;
  if (route.upload) {
    const { json } = route.upload;
    const described = json && jsonBody(schemas.describe(json, 'input', id));
    return { required: true, content: { ...described, '*/*': {} } };
  }
  if (!route.body) return undefined;
  return {
    required: !route.body.safeParse({}).success,
    content: jsonBody(schemas.describe(route.body, 'input', id)),
  };
}

const jsonBody = (schema: JsonSchema): Content => ({
  'application/json': { schema, example: leastExample(schema) },
});

function successOf(route: Route, schemas: SchemaCatalogue, id: string): Responses {
  const { method, response, produces = [] } = route;
  const stated = route.method === 'GET' ? undefined : route.status;
  const status = stated ?? (method === 'DELETE' && !response ? 204 : 200);
  if (status === 204) return { 204: { description: 'Done.' } };

  const content: Content = Object.fromEntries(produces.map((type) => [type, {}]));
  if (response) content['application/json'] = { schema: schemas.describe(response, 'output', id) };
  else if (produces.length === 0) content['application/json'] = {};
  const success = { description: 'Success.', content };
  if (route.method !== 'GET' || !route.cached) return { [status]: success };
  const headers = { ETag: { schema: { type: 'string' } } };
  return { 200: { ...success, headers }, 304: { description: 'What you hold is current.' } };
}
