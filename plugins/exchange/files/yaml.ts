import { CST, Lexer, parseAllDocuments } from 'yaml';
import { InvalidInput } from '../../../server/index.js';
import { LIMITS, pastLimit, requireWithin } from '../limits.js';

/** Refuses an oversized file by counting its tokens, before any data is built from it. */
function checkTokens(name: string, text: string): void {
  let [depth, aliases] = [0, 0];
  for (const token of new Lexer().lex(text)) {
    const type = CST.tokenType(token);
    if (type === 'alias') requireWithin('aliases', (aliases += 1), name);
    else if (type === 'flow-map-end' || type === 'flow-seq-end') depth -= 1;
    else if (type === 'flow-map-start' || type === 'flow-seq-start') {
      requireWithin('nesting', (depth += 1), name);
    }
  }
}

/** Walks the data with its aliases spelled out, which may be endless or circular. */
function checkSize(name: string, data: unknown): void {
  let values = 0;
  const walk = (value: unknown, depth: number) => {
    requireWithin('cells', (values += 1), name);
    if (typeof value === 'string') requireWithin('cellLength', value.length, name);
    if (typeof value !== 'object' || value === null) return;
    requireWithin('nesting', depth, name);
    for (const member of Object.values(value)) walk(member, depth + 1);
  };
  walk(data, 0);
}

/** The documents of a file. Every scalar stays text, so a name such as `No` or `007` is safe. */
export function parseYaml(name: string, text: string): unknown[] {
  checkTokens(name, text);
  const options = { schema: 'failsafe', merge: true, logLevel: 'silent' } as const;
  const documents = parseAllDocuments(text, { ...options, customTags: ['null'] });
  const data = documents.map((document) => {
    const [error] = document.errors;
    if (error?.code === 'RESOURCE_EXHAUSTION') throw pastLimit('nesting', name);
    try {
      if (error) throw error;
      return document.toJS({ maxAliasCount: LIMITS.aliases.most + 1 }) as unknown;
    } catch (failure) {
      const [reason = ''] = (failure as Error).message.split('\n');
      if (reason.startsWith('Excessive alias count')) throw pastLimit('aliases', name);
      throw InvalidInput.at(name, `This is not valid YAML: ${reason.replace(/:$/, '')}.`);
    }
  });
  checkSize(name, data);
  return data;
}
