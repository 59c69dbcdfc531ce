export type { ServerEvent } from './events.ts';
export type { RequestOptions } from './request-body.ts';
export { type TestApp, testApp } from './test-app.ts';
export type { Visitor } from './visitor.ts';
export type { TestSocket } from './websocket.ts';
