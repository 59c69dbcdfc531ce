import { LSpace } from 'fastr/lspace';
import { badValue, checkOptions, describe, FastrError } from '#common';
import { currentExchange } from '../http/exchange.ts';
import type { Feed } from './feed.ts';
import { Packet } from './packet.ts';

interface Broadcaster {
  readonly channels: Feed;
  readonly draining: boolean;
}

const CONFIRM_MS = 5000;
const LONGEST_NAME = 1024;

let apps: Broadcaster[] = [];

/** Outside a request, a broadcast goes to the app that booted last and is still open. */
export function shareChannels(app: Broadcaster): void {
  apps = [...apps.filter(({ draining }) => !draining), app];
}

/**
 * Sends `data` to every subscriber of `channel`, in every process. Rejects when it is unconfirmed after 5 s.
 *
 * @example
 * await broadcast('room:7', { from: 'ada', text: 'Hello' }, { event: 'said' });
 */
export async function broadcast(
  channel: string,
  data: unknown,
  options: { event?: string } = {},
): Promise<void> {
  checkChannel(channel);
  checkOptions('broadcast', options, ['event']);
  const payload = Packet.of('broadcast', data, options.event).toPayload();
  const { backend } = currentApp().channels;

  let timer: NodeJS.Timeout | undefined;
  try {
    await new Promise((resolve, reject) => {
      timer = setTimeout(reject, CONFIRM_MS);
      LSpace.clean(() => backend.publish(channel, payload)).then(resolve, reject);
    });
  } catch (cause) {
    const why =
      cause instanceof Error ? `: ${cause.message.replace(/\.$/, '')}` : ` within ${CONFIRM_MS / 1000} s`;
    const problem = `A broadcast to ${describe(channel)} was not confirmed${why}.`;
    const fix = 'It may or may not have gone out. Check that the server behind config.channels is up.';
    throw new FastrError('FASTR_BROADCAST_FAILED', problem, fix, { cause });
  } finally {
    clearTimeout(timer);
  }
}

export function checkChannel(channel: unknown): void {
  if (typeof channel !== 'string' || channel === '' || channel.length > LONGEST_NAME) {
    throw badValue("A channel's name", channel, `a string of 1 to ${LONGEST_NAME} characters`);
  }
}

function currentApp(): Broadcaster {
  const host = currentExchange()?.host as Broadcaster | undefined;
  const app = host ?? apps.findLast(({ draining }) => !draining) ?? apps.at(-1);
  if (app) return app;
  throw new FastrError(
    'FASTR_NOT_BOOTED',
    'broadcast was called where no app has booted, such as in a task or in init.ts.',
    'Call it from the app, with the result of the task; in a script, call createApp() first.',
  );
}
