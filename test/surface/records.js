import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import YAML from 'yaml';

const FOLDER = fileURLToPath(new URL('../fixtures/releases', import.meta.url));

export const recordedVersions = () => fs.readdirSync(FOLDER);

export const recordPath = (version, ...steps) => path.join(FOLDER, version, ...steps);

export const readRecord = (version, part) =>
  YAML.parse(fs.readFileSync(recordPath(version, `${part}.yaml`), 'utf8'), { maxAliasCount: -1 });

/** YAML in which a short part takes one line, and a long part that repeats is written once. */
export function compactYaml(value) {
  const seen = new Map();
  const shared = JSON.parse(JSON.stringify(value), (_key, part) => {
    const text = JSON.stringify(part);
    if (typeof part !== 'object' || text.length < 60) return part;
    if (!seen.has(text)) seen.set(text, part);
    return seen.get(text);
  });
  const document = new YAML.Document(shared, { anchorPrefix: 'same' });
  YAML.visit(document, {
    Collection(_key, node) {
      node.flow = String(node).length < 110;
    },
  });
  return document.toString({ lineWidth: 160 });
}
