import type { Plugin } from 'fastr';
import { LSpace } from 'fastr/lspace';
import { channelOf, Refresher } from './live/refresher.ts';
import { PREFIX, scriptReply, scriptUrl } from './live/scripts.ts';
import { type Stamp, Tokens } from './live/tokens.ts';
import { watchAction } from './live/watch-action.ts';
import { nonceAttribute } from './nonce.ts';

interface Page {
  /** Taken before the action reads anything, so a change that the page may not show comes after it. */
  readonly stamp: Stamp;
  readonly isRepeatable: boolean;
  readonly refresher: Refresher;
}

const page = LSpace.variable<Page>(Symbol('live page'));
const outsideRequests = new Refresher();

/**
 * Gives views `live(name)`: a page that has it refetches itself on `refresh(name)`, and morphs the changes in.
 *
 * @example
 * config.plugins.push(live()); // and in a view: <%- live('posts') %>
 */
export function live(): Plugin {
  const tokens = new Tokens();
  const refresher = new Refresher();
  const WatchAction = watchAction(tokens);

  const helper = (name: string): string => {
    const channel = channelOf(name);
    const { stamp = tokens.now, isRepeatable = true } = page.get() ?? {};
    // A GET of the same address would be another page, and would wipe out a form that came back with its errors.
    if (!isRepeatable) return '';
    return `<script type="module"${nonceAttribute()} src="${scriptUrl()}" data-live="${tokens.seal(channel, stamp)}"></script>`;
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
  (page.get()?.refresher ?? outsideRequests).refresh(channelOf(name));
}
