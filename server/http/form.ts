import { InvalidInput } from '../errors.js';
import { reservedName } from './json.js';

/** The fields of a `multipart/form-data` body. It is read in memory, so nothing reaches the disk. */
export async function parseForm(bytes: Buffer, type: string): Promise<Record<string, string>> {
  const form = await new Response(new Uint8Array(bytes), { headers: { 'Content-Type': type } })
    .formData()
    .catch(() => {
      throw InvalidInput.at('', 'This form could not be read.');
    });
  const fields: Record<string, string> = {};
  form.forEach((value, name) => {
    if (name === '__proto__') throw reservedName();
    if (typeof value !== 'string') throw InvalidInput.at(name, 'A file cannot be sent here.');
    if (Object.hasOwn(fields, name)) throw InvalidInput.at(name, 'This is given twice.');
    // Browsers send every line break of a form as CRLF.
    fields[name] = value.replaceAll('\r\n', '\n');
  });
  return fields;
}
