import type { Job } from '../../cli/entries/musterbook.js';
import { deliverDue, webhooksWithWork } from './deliver.js';
import { addDeliveries } from './deliveries.js';
import type { Services } from './services.js';
import { MOST_WEBHOOKS } from './webhooks.js';

export type DeliveryJob = Job<{ webhook: number } | undefined>;

/**
 * Without data, it turns new events into deliveries, and asks for a run for each webhook that has some
 * due. It is one job because each kind of job costs a connection.
 */
export function deliveryJob(services: Services): DeliveryJob {
  const subscriber = services.events.subscribe({
    name: 'musterbook.webhooks',
    handle: ({ work, events }) => addDeliveries(services, work, events),
  });
  const job: DeliveryJob = {
    ...subscriber,
    // However many receivers are slow, the others and the reading of the feed have a place.
    concurrency: MOST_WEBHOOKS + 1,
    async run(data, context) {
      if (data) return deliverDue(services, data.webhook, context.signal);
      await subscriber.run(undefined, context);
      for (const webhook of await webhooksWithWork(services)) {
        services.queue.request(job, { webhook });
      }
    },
  };
  return job;
}
