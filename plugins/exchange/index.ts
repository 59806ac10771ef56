export { readBundle } from './bundle/read-bundle.js';
export type { ImportResult } from './import-parcel.js';
export { mergeParcels, type Parcel } from './parcel.js';
export * from './plugin.js';
