import type { z } from 'zod';
import type { Job, Kernel, RegistryPlugin, Work } from '../../server/index.js';
import { eventOf, type EventType } from './event-type.js';
import { findEvent } from './read.js';
import { recordEvents } from './record.js';
import { EventTypes } from './registry.js';
import { pruneEvents } from './removal.js';
import { feedRoute } from './routes.js';
import { requireKnownTypes, subscriberJob, type Subscriber } from './subscriber.js';

/** One feed of what has happened, whose types of event are a registry. */
export function eventsPlugin(kernel: Kernel) {
  const { database } = kernel;
  const registry = new EventTypes();
  const subscribers: Subscriber[] = [];

  const plugin = {
    // The plain name may be taken by a user's plugin.
    name: 'musterbook.events',
    reads: ['events'],
    complete(plugins) {
      registry.fill(plugins);
      for (const subscriber of subscribers) requireKnownTypes(registry, subscriber);
      return { routes: [feedRoute(database, registry)] };
    },
    prune: () => pruneEvents(database),
  } satisfies RegistryPlugin;

  return {
    ...plugin,
    /** The event enters the feed if and when the work commits. */
    record: async <Data extends z.ZodObject>(
      work: Work,
      type: EventType<Data>,
      data: z.input<Data>,
    ): Promise<void> => {
      if (!registry.has(type.type)) {
        throw new Error(`List the type "${type.type}" in a plugin’s events before recording one.`);
      }
      await recordEvents(work, eventOf(type, type.data.parse(data)));
    },
    /** Gives a job, to be listed in a plugin's `jobs`. */
    subscribe: (subscriber: Subscriber): Job => {
      subscribers.push(subscriber);
      return subscriberJob(kernel, registry, subscriber);
    },
    /** Nothing once the event has been pruned, or its roster deleted. */
    find: (id: string) => findEvent(database, id),
    /** Those of all plugins. Empty until every plugin has been made. */
    types: (): readonly EventType[] => registry.all,
  };
}
