export { type TestApp, testApp } from './test-app.ts';
export type { Visitor } from './visitor.ts';
