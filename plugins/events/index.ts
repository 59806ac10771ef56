export * from './event-type.js';
export * from './plugin.js';
export * from './record.js';
export { eraseRosterEvents } from './removal.js';
export type { Subscriber } from './subscriber.js';
