export { FailingWebhooks } from './failing-webhooks.js';
export { WebhooksPage } from './webhooks-page.js';
