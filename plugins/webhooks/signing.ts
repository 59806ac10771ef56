import { randomBytes } from 'node:crypto';

export const newSecret = () => `whsec_${randomBytes(32).toString('base64')}`;

/** The headers of the Standard Webhooks specification, with one signature for each secret. */
export async function signedHeaders(secrets: readonly string[], id: string, body: string) {
  // Every command loads this plugin, and only a worker signs.
  const { Webhook } = await import('standardwebhooks');
  const now = new Date();
  return {
    'content-type': 'application/json',
    'user-agent': 'Musterbook',
    'webhook-id': id,
    'webhook-timestamp': String(Math.floor(now.getTime() / 1000)),
    'webhook-signature': secrets.map((secret) => new Webhook(secret).sign(id, now, body)).join(' '),
  };
}
