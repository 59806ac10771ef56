export { WebhooksPage } from './webhooks-page.js';
