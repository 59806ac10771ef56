import { z } from 'zod';
import { nameText } from '../../cli/entries/musterbook.js';

const FORMATS = ['standard', 'discord', 'slack'] as const;
export type Format = (typeof FORMATS)[number];

export const DELIVERY_STATUSES = ['pending', 'delivered', 'failed', 'dropped'] as const;

const URL_REMEDY = 'Give an address that starts with https:// or http://.';

const settings = {
  name: nameText(),
  url: z
    .url({ protocol: /^https?$/, normalize: true, error: URL_REMEDY })
    .max(2000, 'Use at most 2000 characters.'),
  format: z.enum(FORMATS),
  types: z
    .array(z.string())
    .max(200)
    .describe('The types of event to send. Empty means all that a client token may read.'),
  paused: z.boolean().describe('Its deliveries wait until it is resumed.'),
};

export const newWebhook = z.strictObject({
  ...settings,
  format: settings.format.default('standard'),
  types: settings.types.default([]),
  paused: settings.paused.default(false),
});
export type Settings = z.output<typeof newWebhook>;

/** The format stays, since what is waiting to be sent might not suit another. */
export const webhookChange = z.strictObject(settings).omit({ format: true }).partial();

export const webhookSchema = z
  .object(settings)
  .omit({ url: true })
  .extend({
    id: z.int(),
    address: z.string().describe('Its URL, without the parts that may be secret.'),
    failing: z.boolean().describe('Its latest attempt failed.'),
    pending: z.int().describe('How many deliveries are waiting.'),
  });
export type Webhook = z.output<typeof webhookSchema>;

export const withSecretSchema = webhookSchema.extend({
  secret: z.string().describe('For verifying signatures. It is given only this once.'),
});
export type WebhookWithSecret = z.output<typeof withSecretSchema>;

const attemptSchema = z.object({
  at: z.iso.datetime(),
  status: z.int().nullable().describe('The HTTP status, if there was an answer.'),
  error: z.string().nullable(),
  milliseconds: z.int(),
});
export type Attempt = z.output<typeof attemptSchema>;

export const deliverySchema = z.object({
  id: z.int(),
  event: z.uuid().describe('The event’s id, which is sent as `webhook-id`.'),
  type: z.string(),
  status: z.enum(DELIVERY_STATUSES).describe('`dropped` if its event was gone before it was sent.'),
  attempts: z.array(attemptSchema),
  createdAt: z.date(),
  nextAttemptAt: z.date().nullable(),
});
export type Delivery = z.output<typeof deliverySchema>;
