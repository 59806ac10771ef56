// `musterbook/admin`. It loads AdminJS, so import it inside a plugin's `admin` function.
export { actorOf, ModelResource, screensIn } from '../../admin/index.js';
export type { AdminAction, AdminPage, AdminPart, AdminProperty } from '../../admin/index.js';
export type { AdminJsAction, AdminJsResource } from '../../admin/index.js';
export type { AdminResource, ResourceExtension, Screen, SlotFill } from '../../admin/index.js';
