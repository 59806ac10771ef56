import { Command, Option } from 'commander';
import { z } from 'zod';
import { openApiDocument } from '../../server/http/openapi/document.js';
import { compareCommands, describeCommands } from './commands.js';
import { compareApi } from './compare-api.js';
import { compareMigrations, describeMigrations } from './migrations.js';

describe('the API', () => {
  const line = z.object({
    amount: z.int(),
    get lines() {
      return z.array(line);
    },
  });
  const query = z.object({ limit: z.coerce.number().max(500).default(100) });
  const body = z.strictObject({ name: z.string().max(80), side: z.enum(['a', 'b']).optional() });
  const response = z.object({
    status: z.enum(['open', 'paid']),
    owner: z.string().nullable(),
    line,
  });
  const released = {
    method: 'POST',
    path: '/bounties/:key',
    roles: ['client'],
    query,
    body,
    response,
  };
  const faultsAfter = (change) =>
    compareApi(openApiDocument([released]), openApiDocument([{ ...released, ...change }]));

  test.each([
    ['a new role', { roles: ['client', 'support'] }],
    ['a new optional parameter', { query: query.extend({ after: z.string().optional() }) }],
    ['a new optional field', { body: body.extend({ note: z.string().optional() }) }],
    [
      'a field that accepts more',
      { body: body.extend({ name: z.string().nullish(), side: z.string().optional() }) },
    ],
    ['a second form of body', { body: z.union([z.array(z.string()), body]) }],
    ['a new field in an answer', { response: response.extend({ reward: z.int() }) }],
    [
      'a new value in an answer',
      { response: response.extend({ status: z.enum(['open', 'paid', 'void']) }) },
    ],
    ['an answer that is null no more', { response: response.extend({ owner: z.string() }) }],
  ])('%s passes', (_, change) => {
    expect(faultsAfter(change)).toEqual([]);
  });

  test.each([
    ['{key} is gone', { path: '/rewards/:key' }],
    ['{key} is gone', { internal: true }],
    ['no longer admits client', { roles: ['moderator'] }],
    ['no longer answers 200', { status: 201 }],
    ['query.limit is gone', { query: undefined }],
    [
      'query.limit now has the maximum 200',
      { query: z.object({ limit: z.coerce.number().max(200).default(100) }) },
    ],
    [
      'query.limit no longer defaults to 100',
      { query: z.object({ limit: z.coerce.number().default(10) }) },
    ],
    ['query.after is now required', { query: query.extend({ after: z.string() }) }],
    ['body.side is gone', { body: body.omit({ side: true }) }],
    ['body.side is now required', { body: body.required() }],
    ['body.side can no longer be "b"', { body: body.extend({ side: z.enum(['a']).optional() }) }],
    ['body.name now has the pattern', { body: body.extend({ name: z.string().regex(/^\w+$/) }) }],
    ['body.name can no longer be string', { body: body.extend({ name: z.enum(['Ash']) }) }],
    ['200.owner is gone', { response: response.omit({ owner: true }) }],
    ['200.owner may now be missing', { response: response.partial({ owner: true }) }],
    [
      '200.status may now be null',
      { response: response.extend({ status: response.shape.status.nullable() }) },
    ],
    [
      '200.line.amount is no longer always integer',
      { response: response.extend({ line: line.extend({ amount: z.number() }) }) },
    ],
    [
      '200.line.lines[] can no longer be object',
      {
        response: response.extend({
          line: z.object({ amount: z.int(), lines: z.array(z.string()) }),
        }),
      },
    ],
    ['200 may now be anything', { response: undefined }],
  ])('fails with "%s"', (fault, change) => {
    expect(faultsAfter(change).join('\n')).toContain(fault);
  });
});

describe('the commands', () => {
  const format = (flags, ...choices) => new Option(flags).choices(choices);
  function programOf({ name = 'export', argument = '[section]', option, more = () => {} }) {
    const program = new Command('musterbook');
    const command = program.command(name).argument(argument);
    more(command.addOption(option ?? format('-f, --format <format>', 'csv', 'json')));
    return describeCommands(program);
  }
  const faultsAfter = (change) => compareCommands(programOf({}), programOf(change));

  test.each([
    ['a new command', { more: (command) => command.parent.command('import') }],
    ['a new flag and argument', { more: (command) => command.option('--all').argument('[key]') }],
    ['a new choice', { option: format('-f, --format <format>', 'csv', 'json', 'xlsx') }],
    ['a new name beside the old', { name: 'dump', more: (command) => command.alias('export') }],
  ])('%s passes', (_, change) => {
    expect(faultsAfter(change)).toEqual([]);
  });

  test.each([
    ['is gone', { name: 'dump' }],
    ['section is now required', { argument: '<section>' }],
    ['-f is gone', { option: format('--format <format>', 'csv', 'json') }],
    ['--format no longer accepts json', { option: format('-f, --format <format>', 'csv') }],
    ['--format takes its value differently', { option: new Option('-f, --format') }],
    ['--to is new and required', { more: (command) => command.requiredOption('--to <file>') }],
  ])('fail with "%s"', (fault, change) => {
    expect(faultsAfter(change)).toContain(`musterbook export ${fault}`);
  });
});

describe('the migrations', () => {
  const step = (name, sql) => ({ name, up: (work) => work.rows(sql) });
  const [first, second, third] = ['a', 'b', 'c'].map((name) =>
    step(name, `CREATE TABLE ${name} ()`),
  );
  const digest = (...steps) => describeMigrations({ rows: () => [] }, steps);

  test.each([
    [[], [first, second, third]],
    [['b is gone'], [first]],
    [['b has moved: list new migrations last'], [first, third, second]],
    [
      ['b sends other SQL: add a migration instead'],
      [first, step('b', 'CREATE TABLE b (id text)')],
    ],
  ])('give the faults %j', async (faults, steps) => {
    expect(compareMigrations(await digest(first, second), await digest(...steps))).toEqual(faults);
  });
});
