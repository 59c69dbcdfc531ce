import type { App, ChannelPosition } from 'fastr';
import { Changes } from './changes.ts';

/** Where the channels stood when a page was rendered. Null while their backend has not been reached. */
export type Stamp = ChannelPosition | null;

/** Format 1 of what a page holds, sealed. Pages stay open across releases, so a new format needs a new number. */
export interface Watch {
  readonly v: 1;
  readonly channel: string;
  readonly stamp: Stamp;
}

const purposeFor = (viewer: string | undefined): string => (viewer ? `fastr live ${viewer}` : 'fastr live');

/** Seals what a page watches, and later says whether that has changed since the page was rendered. */
export class Tokens {
  #changes: Changes | undefined;
  #app!: App;
  #stop: (() => void) | undefined;

  get now(): Stamp {
    return this.#changes?.position ?? null;
  }

  open(app: App): void {
    this.#app = app;
    const changes = new Changes(app.config.channels);
    this.#changes = changes;
    this.#stop = app.config.channels.listen((update) => changes.note(update));
  }

  close(): void {
    this.#stop?.();
  }

  seal(channel: string, stamp: Stamp, viewer: string | undefined): string {
    return this.#app.seal({ v: 1, channel, stamp } satisfies Watch, purposeFor(viewer));
  }

  unseal(token: unknown, viewer: string | undefined): Watch | undefined {
    const watch = this.#app.unseal(token, purposeFor(viewer)) as Watch | undefined;
    return watch?.v === 1 ? watch : undefined;
  }

  /** In doubt it says yes, since a needless refresh does no harm. */
  async hasChanged({ channel, stamp }: Watch): Promise<boolean> {
    if (stamp?.epoch === this.now?.epoch && stamp?.sequence === this.now?.sequence) return false;
    return !stamp || !this.#changes || this.#changes.hasAnySince(channel, stamp);
  }
}
