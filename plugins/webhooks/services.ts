import type { BuiltIns, Kernel } from '../../cli/entries/musterbook.js';

export interface WebhookOptions {
  /** Lets webhooks reach private, loopback and link-local addresses. */
  allowPrivate: boolean;
  /** Where staff reach this installation. Without it, a chat message has no link. */
  siteUrl?: string;
}

export type Services = Kernel & Pick<BuiltIns, 'events' | 'releases'> & WebhookOptions;
