import { z } from 'zod';
import { named } from '../../../server/index.js';

export const noteSchema = named(
  'Note',
  z.object({
    id: z.string().describe('Stays the same for as long as the note stands.'),
    check: z.string().describe('What found it, such as `limits` or `lists`.'),
    rule: z.string().describe('For a limit, its key.'),
    title: z.string().describe('The name of the rule.'),
    isBreach: z.boolean().describe('It makes the roster illegal.'),
    message: z.string(),
    fighter: z.string().nullable(),
    by: z.number().describe('How far off it is.'),
  }),
);

export const noteChangesSchema = z.object({
  notes: z.array(noteSchema).describe('All that the roster has afterwards.'),
  addedNotes: z.array(noteSchema).describe('Those of them that are new, or worse than before.'),
  clearedNotes: z.array(noteSchema).describe('Those that it no longer has.'),
});

export type Note = z.output<typeof noteSchema>;
export type NoteChanges = z.output<typeof noteChangesSchema>;

export const isLegal = (notes: readonly Note[]) => !notes.some(({ isBreach }) => isBreach);

export function noteChanges(before: readonly Note[], notes: Note[]): NoteChanges {
  const earlier = new Map(before.map((note) => [note.id, note]));
  const addedNotes = [];
  for (const note of notes) {
    const old = earlier.get(note.id);
    if (!old || note.by > old.by) addedNotes.push(note);
    earlier.delete(note.id);
  }
  return { notes, addedNotes, clearedNotes: [...earlier.values()] };
}
