import { defineSection, addSection, fields } from '../../../cli/entries/musterbook.js';
import { built, projectWith, read } from '../../docs/examples.js';
import { startApp } from '../../support/app.js';
import { answerChecker } from '../../support/promised-answers.js';
import { apiTypes, faultsOfProject } from '../../support/typescript.js';

const omens = defineSection({
  name: 'omens',
  label: 'Omen',
  plural: 'Omens',
  about: 'Signs in the sky.',
  fields: {
    name: fields.name,
    tone: fields.choice('Tone', { choices: ['good', 'grim'], required: true }),
  },
});

const plugin = () => ({
  name: 'omens',
  sections: [omens],
  fields: { rosters: { patron: fields.reference('Patron', { section: 'omens' }) } },
  migrations: [{ name: '001', up: (work) => addSection(work, 'omens') }],
});

let app, document, project;
beforeAll(async () => {
  const added = { equipment: { weight: { type: 'integer', label: 'Weight' } } };
  app = await startApp({ http: true, plugins: [plugin], fields: added });
  await app.work((work) => app.plugins.exchange.loadSample(work));
  document = await (await fetch(`${app.url}/api/openapi.json`)).json();
  const program = built({ 'life.ts': read('test/server/http/fixtures/life.ts') });
  project = projectWith({ ...program, 'api.d.ts': await apiTypes(document) });
});
afterAll(async () => {
  project?.remove();
  await app.close();
});

test('a program compiles strictly against the types that openapi-typescript generates', () => {
  expect(faultsOfProject(project, ['life.ts'])).toBe('');
});

test('it drives a roster’s life, and every answer is as the document promises', async () => {
  const breachOf = answerChecker(document);
  const [breaches, dryRuns] = [[], []];
  async function onResponse({ request: { method }, response, schemaPath }) {
    const { status, headers } = response;
    const answer = { status, headers, body: status === 204 || (await response.clone().json()) };
    const breach = breachOf(document.paths[schemaPath][method.toLowerCase()], answer);
    if (breach) breaches.push(`${method} ${schemaPath}: ${breach}`);
    if (headers.has('Dry-Run')) dryRuns.push(schemaPath);
  }

  const { live } = await project.load('life.js');
  expect(await live(`${app.url}/api/v1`, app.tokens.admin, { onResponse })).toEqual({
    weight: 4,
    tones: ['grim'],
    patron: 'comet',
    lines: expect.arrayContaining(['Wren', 'Long rifle']),
    states: ['retired', 'dead'],
    unexplainedCredits: 0,
  });
  expect(breaches).toEqual([]);
  expect(dryRuns).toHaveLength(8);
});
