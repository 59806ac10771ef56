import { once } from 'node:events';
import { readRoute, writeRoute } from '../../../dist/server/index.js';

/** A user's plugin with one of everything, and ways for a test to hold a process at a chosen point. */
function notesPlugin({ database, queue }) {
  const add = (text) => database.rows('INSERT INTO notes VALUES ($1)', [text]);
  const list = async () =>
    (await database.rows('SELECT text FROM notes ORDER BY 1')).map(({ text }) => text);
  const addLater = { name: 'add-note', run: add };
  let remembered;

  return {
    name: 'notes',
    migrations: [{ name: 'create', up: (work) => work.rows('CREATE TABLE notes (text text)') }],
    jobs: [addLater],
    routes: [
      readRoute({ path: '/notes', summary: 'List notes', roles: [], handle: list }),
      readRoute({
        path: '/remembered-notes',
        summary: 'List notes as this app first saw them',
        roles: [],
        handle: () => (remembered ??= list()),
      }),
      writeRoute({
        method: 'POST',
        path: '/notes/:text',
        summary: 'Have a worker add a note',
        roles: [],
        handle: ({ params }) => queue.request(addLater, params.text),
      }),
      writeRoute({
        method: 'POST',
        path: '/slow-notes/:text',
        summary: 'Add a note, but commit it only after SIGTERM',
        roles: [],
        async handle({ params }) {
          await add(params.text);
          console.log(`holding ${params.text}`);
          await once(process, 'SIGTERM');
          return list();
        },
      }),
    ],
    commands: [
      (program) =>
        program
          .command('note <text>')
          .description('have a worker add a note')
          .action((text) => queue.request(addLater, text)),
      (program) =>
        program.command('hold').action(async () => {
          console.log('The command is ready.');
          await once(process.stdin.resume(), 'end');
        }),
    ],
  };
}

export default { plugins: [notesPlugin] };
