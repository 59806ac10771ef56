import { decodeXML } from 'entities';
import { Parser } from 'saxen';
import { InvalidInput } from '../../../server/index.js';
import { requireWithin } from '../limits.js';

export type Attributes = Partial<Record<string, string>>;

/** The names of elements and attributes come without their prefixes. */
export interface XmlReader {
  open?(name: string, attributes: Attributes): void;
  text?(text: string): void;
  close?(name: string): void;
}

export const isOn = (flag?: string) => flag === '1' || flag === 'true';

const localName = (name: string) => name.slice(name.indexOf(':') + 1);

/** The parser's own decoding cuts short a character such as `&#x1F980;`. */
const decoded = (text: string) => (text.includes('&') ? decodeXML(text) : text);

function attributesOf(given: Record<string, string>): Attributes {
  const attributes: Attributes = {};
  for (const name in given) attributes[localName(name)] ??= decoded(given[name] ?? '');
  return attributes;
}

/** Walks a document without building it. A DTD is passed over, so no entity is ever expanded. */
export function readXml(place: string, xml: string, reader: XmlReader): void {
  let depth = 0;
  const refuse = (error: Error, position: () => { line: number }) => {
    throw InvalidInput.at(
      `${place}, line ${position().line + 1}`,
      `This is not valid XML: ${error.message}.`,
    );
  };
  new Parser()
    .on('openTag', (name, attributes) => {
      requireWithin('xmlNesting', (depth += 1), place);
      reader.open?.(localName(name), attributesOf(attributes()));
    })
    .on('closeTag', (name) => {
      depth -= 1;
      reader.close?.(localName(name));
    })
    .on('text', (text) => reader.text?.(decoded(text)))
    .on('cdata', (text) => reader.text?.(text))
    .on('error', refuse)
    .on('warn', refuse)
    .parse(xml);
}
