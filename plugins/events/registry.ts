import { z } from 'zod';
import { hasRole, ROLES, SetupError, type Actor, type Plugin } from '../../server/index.js';
import type { EventType } from './event-type.js';

const ENVELOPE = ['id', 'type', 'at'];

const isObjectSchema = (value: unknown): value is z.ZodObject => value instanceof z.ZodObject;

const definition = z.strictObject({
  type: z.string().regex(/^\w+(\.\w+)*$/, 'use words joined by dots'),
  description: z.string().min(1),
  roles: z.array(z.enum(ROLES)),
  data: z
    .custom<z.ZodObject>(isObjectSchema, 'give a z.object()')
    .refine(
      ({ shape }) => !ENVELOPE.some((member) => member in shape),
      'every event has id, type and at, so choose other names',
    ),
});

/** The types of event of all plugins. */
export class EventTypes {
  readonly #byName = new Map<string, EventType>();

  fill(plugins: readonly Plugin[]): void {
    for (const { name, events = [] } of plugins) {
      const [issue] = z.array(definition).safeParse(events).error?.issues ?? [];
      if (issue) {
        const place = z.core.toDotPath(['events', ...issue.path]);
        throw new SetupError(`The plugin "${name}" has a fault in ${place}: ${issue.message}.`);
      }
      for (const event of events) {
        if (this.#byName.has(event.type)) {
          throw new SetupError(`Two types of event are named "${event.type}": rename one.`);
        }
        this.#byName.set(event.type, event);
      }
    }
  }

  get all(): EventType[] {
    return [...this.#byName.values()];
  }

  has(type: string): boolean {
    return this.#byName.has(type);
  }

  namesOpenTo(actor: Actor): string[] {
    return this.all.filter(({ roles }) => hasRole(actor, roles)).map(({ type }) => type);
  }
}
