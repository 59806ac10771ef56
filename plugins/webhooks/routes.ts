import { z } from 'zod';
import { pageOf, pageSchema, readRoute, serialPageQuery } from '../../cli/entries/musterbook.js';
import { writeRoute, type Route, type Work } from '../../cli/entries/musterbook.js';
import { addTest, listDeliveries, resend } from './deliveries.js';
import type { DeliveryJob } from './job.js';
import * as schemas from './schemas.js';
import type { Services } from './services.js';
import * as webhooks from './webhooks.js';

/** All are for admins alone, since a webhook can be sent what only staff may read. */
export function webhookRoutes(services: Services, job: DeliveryJob): Route[] {
  async function sendSoon(work: Work, given: string): Promise<number> {
    const { id } = await webhooks.findWebhook(services, given);
    work.afterCommit(() => services.queue.request(job, { webhook: id }));
    return id;
  }

  return [
    readRoute({
      path: '/webhooks',
      summary: 'List webhooks',
      roles: [],
      response: z.object({ items: z.array(schemas.webhookSchema) }),
      handle: async () => ({ items: await webhooks.listWebhooks(services) }),
    }),
    writeRoute({
      method: 'POST',
      path: '/webhooks',
      summary: 'Create a webhook, which is sent the events from now on',
      roles: [],
      confidential: true,
      status: 201,
      body: schemas.newWebhook,
      response: schemas.withSecretSchema,
      handle: ({ work, body }) => webhooks.createWebhook(services, work, body),
    }),
    readRoute({
      path: '/webhooks/:webhook',
      summary: 'Read a webhook',
      roles: [],
      response: schemas.webhookSchema,
      handle: async ({ params }) =>
        webhooks.shown(await webhooks.findWebhook(services, params.webhook)),
    }),
    writeRoute({
      method: 'PATCH',
      path: '/webhooks/:webhook',
      summary: 'Change, pause or resume a webhook',
      roles: [],
      body: schemas.webhookChange,
      response: schemas.webhookSchema,
      handle: ({ work, params, body }) =>
        webhooks.changeWebhook(services, work, params.webhook, body),
    }),
    writeRoute({
      method: 'DELETE',
      path: '/webhooks/:webhook',
      summary: 'Remove a webhook, with its deliveries',
      roles: [],
      handle: ({ work, params }) => webhooks.removeWebhook(services, work, params.webhook),
    }),
    writeRoute({
      method: 'POST',
      path: '/webhooks/:webhook/secret',
      summary: 'Replace a webhook’s secret. The old one also signs for a day',
      roles: [],
      confidential: true,
      response: schemas.withSecretSchema,
      handle: ({ work, params }) => webhooks.replaceSecret(services, work, params.webhook),
    }),
    writeRoute({
      method: 'POST',
      path: '/webhooks/:webhook/test',
      summary: 'Send a webhook a test, once',
      roles: [],
      status: 202,
      response: schemas.deliverySchema,
      handle: async ({ work, params }) => addTest(work, await sendSoon(work, params.webhook)),
    }),
    readRoute({
      path: '/webhooks/:webhook/deliveries',
      summary: 'List a webhook’s deliveries with their attempts, newest first',
      roles: [],
      query: serialPageQuery.extend({ status: z.enum(schemas.DELIVERY_STATUSES).optional() }),
      response: pageSchema(schemas.deliverySchema),
      async handle({ params, query }) {
        const { id } = await webhooks.findWebhook(services, params.webhook);
        const rows = await listDeliveries(services, id, { ...query, limit: query.limit + 1 });
        return pageOf(rows, query.limit, (delivery) => delivery.id);
      },
    }),
    writeRoute({
      method: 'POST',
      path: '/webhooks/:webhook/deliveries/:delivery/resend',
      summary: 'Send a delivery’s event again, now',
      roles: [],
      status: 202,
      response: schemas.deliverySchema,
      handle: async ({ work, params }) =>
        resend(services, work, await sendSoon(work, params.webhook), params.delivery),
    }),
  ];
}
