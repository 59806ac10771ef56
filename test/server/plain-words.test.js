import { z } from 'zod';
import { creditsSchema } from '../../plugins/rosters/bundle-schema.js';
import { parseInput } from '../../server/errors.js';

test.each([
  ['This is required.', z.boolean(), undefined],
  ['This must be true or false.', z.boolean(), 'no'],
  ['This must be a list.', z.array(z.string()), 3],
  ['This must be an object.', z.object({}), []],
  ['Enter a number.', z.coerce.number(), 'ten'],
  ['This must be a whole number.', z.int(), 1.5],
  ['This must be at least 1.', z.int().min(1), 0],
  ['This must be more than 0.', z.number().positive(), 0],
  ['This must be at most 1,000,000,000.', creditsSchema(), 1e12],
  ['List at least 1.', z.array(z.string()).min(1), []],
  ['Use at most 2 characters.', z.string().max(2), 'oar'],
  ['Choose one of: oar, sail.', z.enum(['oar', 'sail']), 'steam'],
  ['A boat has two oars.', z.int().min(2, 'A boat has two oars.'), 1],
])('bad input is refused in plain words: %s', (message, schema, input) => {
  expect(() => parseInput(schema, input, 'boat')).toThrow(`boat: ${message}`);
});
