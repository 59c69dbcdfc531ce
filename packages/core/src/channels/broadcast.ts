import { LSpace } from 'fastr/lspace';
import { badValue, checkOptions, describe, FastrError, withDeadline } from '#common';
import { assertWritable } from '../exchange/read-only.ts';
import { currentRuntime } from '../exchange/runtime.ts';
import { Packet } from './packet.ts';

const CONFIRM_MS = 5000;
const LONGEST_NAME = 1024;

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
  assertWritable();
  const payload = Packet.of('broadcast', data, options.event).toPayload();
  const { backend } = currentRuntime('broadcast').channels;

  try {
    await withDeadline(CONFIRM_MS, () => LSpace.clean(() => backend.publish(channel, payload)));
  } catch (cause) {
    const why = String(Object(cause).message ?? cause).replace(/\.$/, '');
    const problem = `A broadcast to ${describe(channel)} was not confirmed: ${why}.`;
    const fix = 'It may or may not have gone out. Check that the server behind config.channels is up.';
    throw Object.assign(new FastrError('FASTR_BROADCAST_FAILED', problem, fix, { cause }), { status: 503 });
  }
}

export function checkChannel(channel: unknown): void {
  if (typeof channel !== 'string' || channel === '' || channel.length > LONGEST_NAME) {
    throw badValue("A channel's name", channel, `a string of 1 to ${LONGEST_NAME} characters`);
  }
}
