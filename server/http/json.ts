import { isUtf8 } from 'node:buffer';
import { InvalidInput, TooLarge } from '../errors.js';

const MAX_JSON_DEPTH = 32;
const [QUOTE, BACKSLASH, OPEN_LIST, CLOSE_LIST, OPEN_OBJECT, CLOSE_OBJECT] = Buffer.from('"\\[]{}');

/** Refuses JSON that would overflow the stack of whatever walks it, before any of it is built. */
export function checkJsonDepth(json: string, maxDepth = MAX_JSON_DEPTH): void {
  let depth = 0;
  let inString = false;
  for (let position = 0; position < json.length; position += 1) {
    const code = json.charCodeAt(position);
    if (code === QUOTE) inString = !inString;
    else if (inString) position += code === BACKSLASH ? 1 : 0;
    else if (code === CLOSE_LIST || code === CLOSE_OBJECT) depth -= 1;
    else if ((code === OPEN_LIST || code === OPEN_OBJECT) && ++depth > maxDepth) {
      throw new TooLarge(`The JSON is nested more than ${maxDepth} levels deep.`);
    }
  }
}

/** Parses JSON from outside, or throws a `Refusal` that says what is wrong with it. */
export function parseJson(bytes: Uint8Array): unknown {
  if (!isUtf8(bytes)) throw InvalidInput.at('', 'JSON must be encoded as UTF-8.');
  const json = new TextDecoder().decode(bytes);
  checkJsonDepth(json);
  try {
    return JSON.parse(json);
  } catch (error) {
    throw InvalidInput.at('', `This is not valid JSON: ${(error as SyntaxError).message}`);
  }
}
