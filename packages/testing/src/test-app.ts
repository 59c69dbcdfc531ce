import { setMaxListeners } from 'node:events';
import { isObject } from '#common';
import { bootForTest } from './test-boot.ts';
import { type Visitor, type VisitorOptions, visitorOf } from './visitor.ts';

/** A running app, and its first visitor. */
export interface TestApp extends Visitor {
  /** Where it listens, for a browser. */
  readonly url: string;
  /** Someone else, with cookies of their own. `headers` go with each of their requests. */
  visitor(options?: VisitorOptions): Visitor;
  /** Ends open streams, stops the app and removes its database. */
  close(): Promise<void>;
}

/**
 * Boots the app in `test`, on a free port and on a migrated, empty database of its own.
 *
 * @example
 * const app = await testApp();
 * afterAll(() => app.close());
 *
 * const response = await app.post('/posts', { form: { post: { title: 'Hello' } } });
 */
export async function testApp({ root }: { root?: string | URL } = {}): Promise<TestApp> {
  const { url, stop } = await bootForTest(root);
  const end = new AbortController();
  setMaxListeners(0, end.signal);
  // `[1, 2].map(app.visitor)` passes a number.
  const visitor = (options?: VisitorOptions): Visitor =>
    visitorOf(url, end.signal, isObject(options) ? options : {});

  return {
    ...visitor(),
    url,
    visitor,
    close() {
      end.abort();
      return stop();
    },
  };
}
