export { startWorkers } from './workers.js';
