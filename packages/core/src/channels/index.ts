export type { ChannelBackend, ChannelHistory, ChannelMessage, ChannelPosition } from './backend.ts';
export { broadcast } from './broadcast.ts';
