import { randomUUID } from 'node:crypto';
import type { ChannelBackend, ChannelMessage } from 'fastr';

/** Channels on `shared` that no other app can hear or reach, be it another test file or the development server. */
export function ownChannels(shared: ChannelBackend): ChannelBackend {
  const prefix = `fastr:test:${randomUUID()}:`;
  // Others' messages still pass, under a name that has no subscribers, or each would look like a gap.
  const rename = (message: ChannelMessage): ChannelMessage => ({
    ...message,
    channel: message.channel.startsWith(prefix) ? message.channel.slice(prefix.length) : '',
  });
  return {
    publish: (channel, payload) => shared.publish(prefix + channel, payload),
    listen: (listener) => shared.listen((update) => listener('channel' in update ? rename(update) : update)),
    async history(channels, after) {
      const names = channels.map((channel) => prefix + channel);
      const { position, messages } = await shared.history(names, after);
      return { position, messages: messages?.map(rename) };
    },
  };
}
