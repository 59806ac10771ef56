import { schemaComparer } from './compare-schemas.js';
import { GIVEN, TAKEN } from './direction.js';

/** A path parameter's name is not part of any request. */
const shapeOf = (path) => path.replace(/\{\w+\}/g, '{}');

/** What a client of the first OpenAPI document loses in the second. */
export function compareApi(recorded, present) {
  const compare = schemaComparer(recorded, present);
  const paths = new Map(Object.entries(present.paths).map(([path, item]) => [shapeOf(path), item]));

  const contentFaults = (before = {}, now = {}, direction, place) =>
    Object.entries(before).flatMap(([type, { schema = true }]) =>
      now[type]
        ? compare(schema, now[type].schema ?? true, direction, place)
        : [`${place} can no longer be ${type}`],
    );

  function operationFaults(was, is, place) {
    if (!is) return [`${place} is gone`];
    const [body, newBody] = [was.requestBody, is.requestBody];
    return [
      ...(was.operationId === is.operationId ? [] : [`${place} is no longer ${was.operationId}`]),
      ...was['x-roles']
        .filter((role) => !is['x-roles'].includes(role))
        .map((role) => `${place} no longer admits ${role}`),
      ...['query', 'header'].flatMap((where) =>
        compare(parametersIn(was, where), parametersIn(is, where), TAKEN, `${place} ${where}`),
      ),
      ...(newBody?.required && !body?.required ? [`${place} now needs a body`] : []),
      ...contentFaults(body?.content, newBody?.content, TAKEN, `${place} body`),
      ...Object.entries(was.responses).flatMap(([status, { content }]) =>
        is.responses[status]
          ? contentFaults(content, is.responses[status].content, GIVEN, `${place} ${status}`)
          : [`${place} no longer answers ${status}`],
      ),
    ];
  }

  const moved = recorded.servers.filter(({ url }) => !present.servers.some((is) => is.url === url));
  return [
    ...moved.map(({ url }) => `${url} is gone`),
    ...Object.entries(recorded.paths).flatMap(([path, item]) =>
      Object.entries(item).flatMap(([method, was]) =>
        operationFaults(was, paths.get(shapeOf(path))?.[method], `${method.toUpperCase()} ${path}`),
      ),
    ),
  ];
}

/** The parameters of one kind, as the schema of one object. */
function parametersIn({ parameters }, where) {
  const found = parameters.filter((parameter) => parameter.in === where);
  return {
    type: 'object',
    properties: Object.fromEntries(found.map(({ name, schema }) => [name, schema])),
    required: found.filter(({ required }) => required).map(({ name }) => name),
  };
}
