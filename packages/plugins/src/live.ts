import { type Action, assertWritable, type Controller, checkOptions, type Plugin } from 'fastr';
import { LSpace } from 'fastr/lspace';
import { badArgument } from './bad-argument.ts';
import { channelOf, Refresher } from './live/refresher.ts';
import { PREFIX, scriptReply, scriptUrl } from './live/scripts.ts';
import { type Stamp, Tokens } from './live/tokens.ts';
import { watchAction } from './live/watch-action.ts';
import { nonceAttribute } from './nonce.ts';

declare module 'fastr' {
  interface Helpers {
    live(name: string): string;
  }
}

export interface LiveOptions {
  /** Text that tells one viewer from another, such as a login's cookie. A page's tokens then work for its viewer alone. */
  viewer?: (handler: Controller | Action) => string | undefined;
}

interface Page {
  /** Taken before the action reads anything, so a change that the page may not show comes after it. */
  readonly stamp: Stamp;
  readonly isRepeatable: boolean;
  readonly refresher: Refresher;
  handler?: Controller | Action;
}

const page = LSpace.variable<Page>(Symbol('live page'));
const outsideRequests = new Refresher();

/**
 * Gives views `live(name)`: a page that has it refetches itself on `refresh(name)`, and morphs the changes in.
 *
 * @example
 * config.plugins.push(live()); // and in a view: <%- live('posts') %>
 */
export function live(options: LiveOptions = {}): Plugin {
  checkOptions('live', options, ['viewer']);
  const { viewer } = options;
  if (viewer !== undefined && typeof viewer !== 'function') {
    throw badArgument(
      'The viewer of live() must be a function.',
      'Write: viewer: ({ cookies }) => cookies.login',
    );
  }
  const tokens = new Tokens();
  const refresher = new Refresher();
  const WatchAction = watchAction(tokens, viewer);

  const helper = (name: string): string => {
    const channel = channelOf(name);
    const { stamp = tokens.now, isRepeatable = true, handler } = page.get() ?? {};
    // A GET of the same address would be another page, and would wipe out a form that came back with its errors.
    if (!isRepeatable) return '';
    const token = tokens.seal(channel, stamp, handler && viewer?.(handler));
    return `<script type="module"${nonceAttribute()} src="${scriptUrl()}" data-live="${token}"></script>`;
  };

  return {
    name: 'live',
    configure(config) {
      config.helpers.live = helper;
    },
    routes: (route) => route.get(PREFIX, WatchAction),
    afterBoot: (app) => tokens.open(app),
    beforeDispatch(_app, request) {
      const isRepeatable = request.method === 'GET' || request.method === 'HEAD';
      page.set({ stamp: tokens.now, isRepeatable, refresher });
      return isRepeatable ? scriptReply(request) : undefined;
    },
    ...(viewer && {
      beforeAction(_app, handler) {
        const current = page.get();
        if (current) current.handler = handler;
      },
    }),
    async beforeShutdown() {
      await Promise.all([refresher.flush(), outsideRequests.flush()]);
      tokens.close();
    },
  };
}

/**
 * Makes every open page that has `live(name)` refetch itself. Call it once the change is committed. It never makes
 * its caller wait or fail: while the channels are down, it goes on trying.
 *
 * @example
 * this.afterCommit(() => refresh('posts'));
 */
export function refresh(name: string): void {
  assertWritable();
  (page.get()?.refresher ?? outsideRequests).refresh(channelOf(name));
}
