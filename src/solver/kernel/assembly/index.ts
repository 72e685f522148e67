export { allocate, memoryTop, resetMemory } from './memory';
export { createModel } from './model';
