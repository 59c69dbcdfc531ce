import { Action } from 'fastr';
import { Pacer } from './pacer.ts';
import { EVERY_PAGE } from './refresher.ts';
import type { Tokens } from './tokens.ts';

const MOST_NAMES = 1000;

/**
 * The socket of one open page: a WebSocket, since those do not count towards a browser's six connections to a host.
 * The page sends its tokens, separated by spaces, whenever it has been rendered. It gets `refresh` and `ping`.
 */
export function watchAction(
  tokens: Tokens,
  viewerOf?: (action: Action) => string | undefined,
): new () => Action {
  const pacer = new Pacer();
  return class LiveAction extends Action {
    static {
      this.transport = 'websocket';
      this.onData('watch');
      this.onReset('refresh');
      // A page cannot see the protocol's own pings, and must notice a connection that has silently died.
      this.periodicTimer((action) => action.render('ping'), { every: '25s' });
    }

    readonly #watched = new Map<string, () => void>();
    #hasDoubted = false;

    async watch(data: string | Buffer): Promise<void> {
      const given = data.toString().split(' ', MOST_NAMES).filter(Boolean);
      const viewer = viewerOf?.(this);
      const watches = given.flatMap((token) => tokens.unseal(token, viewer) ?? []);
      const isUnreadable = watches.length < given.length;
      if (watches[0]) watches.push({ ...watches[0], channel: EVERY_PAGE });
      const channels = new Set(watches.map(({ channel }) => channel));
      for (const [channel, stop] of this.#watched) {
        if (channels.has(channel)) continue;
        this.#watched.delete(channel);
        stop();
      }

      const added = watches.filter(({ channel }) => !this.#watched.has(channel) && channels.delete(channel));
      for (const { channel } of added)
        this.#watched.set(
          channel,
          this.subscribe(channel, () => this.refresh()),
        );
      const changes = await Promise.all(added.map((watch) => tokens.hasChanged(watch)));

      // After a change of secret or viewer the page needs new tokens. Only once, or a mismatch of secrets would never end.
      const isInDoubt = isUnreadable && !this.#hasDoubted;
      this.#hasDoubted ||= isInDoubt;
      if (isInDoubt || changes.includes(true)) this.refresh();
    }

    refresh(): void {
      pacer.refresh(this);
    }
  };
}
