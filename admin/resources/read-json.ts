export const NOT_JSON = Symbol('not JSON');

/**
 * Parses JSON for a schema to validate. Malformed text gives a value that no schema of JSON
 * accepts.
 */
export function readJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return NOT_JSON;
  }
}
