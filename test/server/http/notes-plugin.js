import { z } from 'zod';
import {
  Conflict,
  FileAnswer,
  flag,
  keyPageQuery,
  nameText,
  NotFound,
  readRoute,
  writeRoute,
} from '../../../server/index.js';

const outline = z.object({
  title: z.string(),
  get parts() {
    return z.array(outline);
  },
});
const note = z.strictObject({ title: nameText(), extra: z.json().optional() });

/** A plugin with one route of each kind. A test sets `script` to take part in their handlers. */
export function notesPlugin(script = {}) {
  return ({ database }) => ({
    name: 'notes',
    migrations: [
      { name: 'table', up: (work) => work.rows('CREATE TABLE notes (title text, extra jsonb)') },
    ],
    status: async () => ({ notes: (await database.rows('SELECT FROM notes')).length }),
    metrics: async () => [
      { name: 'notes', help: 'Notes.', type: 'gauge', value: 1, labels: { kind: 'a "b"\n' } },
      { name: 'edits_total', help: 'Edits.', type: 'counter', value: 7 },
      { name: 'notes', help: 'Notes.', type: 'gauge', value: 2, labels: { kind: 'c' } },
    ],
    routes: [
      readRoute({
        path: '/notes/:title',
        summary: 'Read a <note>',
        roles: ['support'],
        response: outline,
        async handle({ params: { title } }) {
          const [found] = await database.rows('SELECT title FROM notes WHERE title = $1', [title]);
          if (!found) throw new NotFound('There is no such note.');
          return { ...found, parts: [] };
        },
      }),
      readRoute({
        path: '/notes/scripted',
        summary: 'Do what the test says',
        roles: [],
        query: keyPageQuery,
        handle: (request) => script.read(request),
      }),
      readRoute({
        path: '/note-file',
        summary: 'Download',
        roles: [],
        produces: ['text/csv'],
        handle: () => new FileAnswer('text/csv', script.send, script.filename),
      }),
      readRoute({
        path: '/screen',
        summary: 'Ours',
        roles: [],
        internal: true,
        handle: () => ({}),
      }),
      writeRoute({
        method: 'POST',
        path: '/notes',
        summary: 'Add a note',
        roles: ['curator'],
        status: 201,
        query: z.object({ dryRun: flag }),
        readOnly: ({ dryRun }) => dryRun,
        body: note,
        async handle({ work, query, body: { title, extra } }) {
          if (query.dryRun) return (await work.rows('SHOW transaction_read_only'))[0];
          await work.rows('INSERT INTO notes VALUES ($1, $2)', [title, JSON.stringify(extra)]);
          await script.afterInsert?.(work);
          if (title === 'refused') throw new Conflict('Not that one.', [], { users: 3 });
          return { title, receipt: crypto.randomUUID() };
        },
      }),
      writeRoute({
        method: 'DELETE',
        path: '/notes/:title',
        summary: 'Remove a note',
        roles: [],
        async handle({ work, params }) {
          await work.rows('DELETE FROM notes WHERE title = $1', [params.title]);
        },
      }),
      writeRoute({
        method: 'POST',
        path: '/note-file',
        summary: 'Upload',
        roles: [],
        upload: { maxBytes: 1000 },
        body: z.instanceof(Buffer),
        handle: ({ body }) => ({ hex: body.toString('hex') }),
      }),
    ],
  });
}
