import { isUtf8 } from 'node:buffer';
import { InvalidInput, TooLarge } from '../errors.js';

const MAX_JSON_DEPTH = 32;
/** Each value can be invalid, and reporting a problem takes far more memory than the value did. */
const MAX_JSON_VALUES = 100_000;
const [QUOTE, BACKSLASH, COMMA, OPEN_LIST, CLOSE_LIST, OPEN_OBJECT, CLOSE_OBJECT] =
  Buffer.from('"\\,[]{}');

/** Schemas silently drop a member of this name, so it is refused instead. */
const DROPPED_NAME = /[{,]\s*"__proto__"\s*:/;
export const reservedName = () => InvalidInput.at('__proto__', 'No field can have this name.');

/** Refuses JSON that would overflow the stack or the heap, before any of it is built. */
function checkSize(json: string, maxValues: number): void {
  let [depth, values] = [0, 0];
  let inString = false;
  for (let position = 0; position < json.length; position += 1) {
    const code = json.charCodeAt(position);
    if (code === QUOTE) inString = !inString;
    else if (inString) position += code === BACKSLASH ? 1 : 0;
    else if (code === COMMA) values += 1;
    else if (code === CLOSE_LIST || code === CLOSE_OBJECT) depth -= 1;
    else if (code === OPEN_LIST || code === OPEN_OBJECT) {
      values += 1;
      if (++depth > MAX_JSON_DEPTH) {
        throw new TooLarge(`The JSON is nested more than ${MAX_JSON_DEPTH} levels deep.`);
      }
    }
  }
  if (values > maxValues) {
    throw new TooLarge(`The JSON holds more than ${maxValues.toLocaleString('en')} values.`);
  }
}

/** Parses JSON from outside, or throws a `Refusal` that says what is wrong with it. */
export function parseJson(bytes: Uint8Array, maxValues = MAX_JSON_VALUES): unknown {
  if (!isUtf8(bytes)) throw InvalidInput.at('', 'JSON must be encoded as UTF-8.');
  const json = new TextDecoder().decode(bytes);
  checkSize(json, maxValues);
  if (DROPPED_NAME.test(json)) throw reservedName();
  try {
    return JSON.parse(json);
  } catch (error) {
    throw InvalidInput.at('', `This is not valid JSON: ${(error as SyntaxError).message}`);
  }
}
