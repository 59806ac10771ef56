import Ajv from 'ajv/dist/2020.js';

/** The document lets later versions add members. Today's answers must have none that it lacks. */
const closed = (schema) =>
  JSON.parse(JSON.stringify(schema), (name, part) =>
    part?.type === 'object' && part.properties && name !== 'Problem'
      ? { additionalProperties: false, ...part }
      : part,
  );

/** Makes the function that says how an answer differs from what an operation promises, if it does. */
export function answerChecker(document) {
  const ajv = new Ajv({ strict: false, validateFormats: false, code: { optimize: false } });
  ajv.addSchema({ components: closed(document.components) }, 'api');
  const validators = new Map();

  return function breachOf({ responses }, { status, headers, body }) {
    const promised = status < 400 ? responses[status] : responses.default;
    if (!promised) return `the status ${status} is not documented`;
    if (!promised.content) return undefined;
    const [type] = headers.get('Content-Type').split(';');
    const [, content] =
      Object.entries(promised.content).find(([one]) => one.startsWith(type)) ?? [];
    if (!content) return `the type ${type} is not documented`;
    const text = JSON.stringify(closed(content.schema ?? {})).replaceAll('"#/', '"api#/');
    if (!validators.has(text)) validators.set(text, ajv.compile(JSON.parse(text)));
    const validate = validators.get(text);
    if (validate(body)) return undefined;
    const faults = validate.errors.map(({ instancePath, message, params }) =>
      [instancePath, message, params.additionalProperty].join(' ').trim(),
    );
    return [...new Set(faults)].join(', ');
  };
}
