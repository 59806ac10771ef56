import { z } from 'zod';
import { readRoute, writeRoute, type Route } from '../../../server/index.js';
import { listNotifications, markNotifications } from '../notifications/stored-notifications.js';
import type { ReleaseServices } from '../services.js';

export function notificationRoutes({ database }: ReleaseServices): Route[] {
  const own = {
    internal: true,
    path: '/release-notifications',
    roles: ['curator', 'moderator'],
  } as const;
  return [
    readRoute({
      ...own,
      summary: 'List your latest notifications',
      handle: ({ actor }) => listNotifications(database, actor),
    }),
    writeRoute({
      ...own,
      method: 'PATCH',
      summary: 'Mark some of your notifications as read or unread',
      body: z.strictObject({ ids: z.array(z.int32()), unread: z.boolean() }),
      handle: ({ work, body }) => markNotifications(work, body.ids, body.unread),
    }),
  ];
}
