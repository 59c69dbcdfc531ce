export { MemoryHub } from './memory-hub.ts';
