import { z } from 'zod';
import { ROLES } from '../../server/index.js';
import { eventOf, recordEvents, type EventType } from '../events/index.js';
import type { AfterChange } from './hooks.js';

export const contentChanged = {
  type: 'content.changed',
  description: 'The live rulebook changed, by a release or directly.',
  roles: ROLES,
  data: z.object({ version: z.int(), sections: z.array(z.string()) }),
} satisfies EventType;

export function recordContentChange({ work, after, changes }: AfterChange): Promise<void> {
  const sections = [...new Set(changes.map(({ section }) => section))];
  return recordEvents(work, eventOf(contentChanged, { version: after.version, sections }));
}
