import fs from 'node:fs';
import { recordedVersions, recordPath } from './records.js';
import { compareTypes } from './types/compare.js';
import { describeTypes } from './types/describe.js';

const recordOf = (version) => fs.readFileSync(recordPath(version, 'types.d.ts'), 'utf8');

let present;
beforeAll(() => (present = describeTypes()));

test.each(recordedVersions())('the entry points keep every type of %s', (version) => {
  expect(compareTypes(recordOf(version), present)).toEqual([]);
});

test('the comparison reaches what a plugin is given, writes and is called with', () => {
  const richer = recordOf('1.0.0')
    .replace('interface Database {', '$& lost(): void;')
    .replace('interface Quote {', '$& lost: number;')
    .replace('interface AdminPage {', '$& lost?: string;')
    .replace(/interface TransitionDefinition<[^]*?> \{/, '$& lost?: string;')
    .replace('namespace musterbook$pricing {', '$& const lost: number;');
  expect(compareTypes(richer, present).sort()).toEqual([
    'AdminPage.lost is gone',
    'Database.lost is gone',
    'Quote.lost is gone',
    'TransitionDefinition.lost is gone',
    'lost of musterbook/pricing is gone',
  ]);
});
