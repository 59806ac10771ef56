import type { z } from 'zod';
import type { Role } from '../../server/index.js';

declare module '../../server/plugin.js' {
  interface Plugin {
    /** The types of event that it records in the feed. */
    readonly events?: readonly EventType[];
  }
}

export interface EventType<Data extends z.ZodObject = z.ZodObject> {
  /** Words joined by dots, such as `release.published`. */
  readonly type: string;
  /** One sentence, shown in the API's reference and to whoever sets up a webhook. */
  readonly description: string;
  /** Who may read it, besides admins. */
  readonly roles: readonly Role[];
  /**
   * Its members, besides `id`, `type` and `at`. Name a roster by its key in `roster`, or several as
   * `rosters: [{key}]`: deleting the roster then takes it out of the feed.
   */
  readonly data: Data;
}

export interface NewEvent {
  readonly type: string;
  readonly data: Readonly<Record<string, unknown>>;
}

/** An event as the feed gives it. */
export interface FeedEvent {
  readonly id: string;
  readonly type: string;
  /** When it was committed, as an ISO time. */
  readonly at: string;
  readonly [member: string]: unknown;
}

export function eventOf<Data extends z.ZodObject>(
  { type }: EventType<Data>,
  data: z.output<Data>,
): NewEvent {
  return { type, data };
}
