import type { PluginFactory } from '../../cli/entries/musterbook.js';
import { pruneDeliveries } from './deliveries.js';
import { deliveryJob } from './job.js';
import { webhookRoutes } from './routes.js';
import type { WebhookOptions } from './services.js';
import { tables } from './tables.js';

/** Posts the feed's events to other programs, and news of releases to Discord and Slack. */
export const webhooksPlugin =
  (options: WebhookOptions): PluginFactory =>
  (kernel, { events, releases }) => {
    const services = { ...kernel, events, releases, ...options };
    const job = deliveryJob(services);
    return {
      name: 'webhooks',
      migrations: [tables],
      jobs: [job],
      routes: webhookRoutes(services, job),
      prune: () => pruneDeliveries(services),
      admin: async () => (await import('./admin.js')).webhooksAdmin(services),
    };
  };
