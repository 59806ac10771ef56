import pino from 'pino';
import { assembleApp } from '../../../cli/app.js';
import { fields, reading } from '../../../cli/entries/musterbook.js';
import { extensionsSchema } from '../../../cli/extensions.js';
import { readConfig } from '../../../server/config.js';

const check = (more) => ({ checks: [{ name: 'mine', reads: [], find: () => [], ...more }] });

test.each([
  [check({ find: undefined }), 'find: Give a function.'],
  [check({ name: 'limits' }), 'has the name of another check'],
  [check({ reads: [reading('omens', () => [])] }), 'reads "omens"'],
  [check({ reads: [reading('equipment', () => [], ['wieght'])] }), 'reads the field "wieght"'],
  [
    {
      fields: {
        equipment: { rungs: fields.integer('Rungs', { askedWhen: { upgradeMode: ['many'] } }) },
      },
    },
    '"askedWhen" must name a choice',
  ],
])('a faulty description stops the start (%#)', (members, message) => {
  const plugins = [() => ({ name: 'mine', ...members })];
  const start = () => assembleApp(readConfig({}), pino(), extensionsSchema.parse({ plugins }));
  expect(start).toThrow(message);
});
