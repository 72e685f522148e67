export { LeafwatchClient } from './client.js';
export { LeafwatchError, type LeafwatchErrorCode } from './error.js';
export type * from './types.js';
