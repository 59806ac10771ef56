import '../styles/index.css';

export { Overview } from './administration/overview.js';
export { OwnAccount } from './administration/own-account.js';
export { Queues, WorkerHealth } from './administration/queues.js';
export { Tokens } from './administration/tokens.js';
export { Users } from './administration/users.js';
export { Application } from './application.js';
export { AdminJsAction } from './resource/adminjs-action.js';
export { ConfirmAction } from './resource/confirm-action.js';
export { RecordFormPage } from './resource/record-form-page.js';
