import { createApp } from 'fastr';
import { testApp } from 'fastr/testing';
import { describe, expect, onTestFinished, test } from 'vitest';
import { makeApp, routes, settings } from '../../../test/support/app.js';
import { redisPath, startRedis } from '../../../test/support/redis.js';

const filesOn = (url) => ({
  ...settings(`config.plugins.push(redis({ url: '${url}' }));`, "import { redis } from 'fastr/plugins';"),
  ...routes(
    `route.get('/news', class extends Action { static transport = 'sse'; start() { this.subscribe('news'); } });
     route.post('/news', class extends Action { async start() { await broadcast('news', this.params.text); this.finish(); } });`,
    "import { Action, broadcast } from 'fastr';",
  ),
});

describe.runIf(redisPath)('on a shared Redis', () => {
  test('a test app hears only itself, in a replay too, and nobody else hears it', async () => {
    const root = makeApp(filesOn((await startRedis()).url));
    const [own, other, real] = [await testApp({ root }), await testApp({ root }), await createApp({ root })];
    onTestFinished(() => Promise.all([own, other, real].map((app) => app.close())));
    const { url } = await real.listen({ port: 0 });
    const say = async (at, text) => (await fetch(`${at}/news?text=${text}`, { method: 'POST' })).text();
    const events = await own.events('/news');
    const overheard = await fetch(`${url}/news`);

    await say(other.url, 'other');
    await say(own.url, 'first');
    await say(url, 'real');
    await say(own.url, 'second');

    const { value: first } = await events.next();
    const replay = await own.events('/news', { headers: { 'last-event-id': first.id } });
    expect(first.data).toBe('first');
    for (const stream of [events, replay]) expect((await stream.next()).value.data).toBe('second');
    let text = '';
    for await (const chunk of overheard.body.pipeThrough(new TextDecoderStream())) {
      text += chunk;
      if (/data:.*\S/.test(text)) break;
    }
    expect(/data: ?(\S+)/.exec(text)[1]).toBe('real');
  });
});
