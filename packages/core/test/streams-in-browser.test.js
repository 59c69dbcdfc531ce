import { broadcast } from 'fastr';
import { beforeAll, describe, expect, test } from 'vitest';
import { serveApp } from '../../../test/support/app.js';
import { chromiumPath, openBrowser } from '../../../test/support/browser.js';
import { startRelay } from '../../../test/support/relay.js';
import { actions } from '../../../test/support/streams.js';

describe.runIf(chromiumPath)('in a browser', () => {
  let page;
  let relay;
  beforeAll(async () => {
    const { port } = await serveApp({
      'public/index.html': '<!doctype html><title>Streams</title>',
      ...actions({
        news: `static { this.transport = 'sse'; }
          start() { this.subscribe('news'); this.render('hello', { event: 'hello', retry: '50ms' }); }`,
        echo: `static { this.transport = 'websocket'; this.onData((action, data) => action.render(data)); }`,
        steps: `start() { this.subscribe('next', () => { this.render('two'); this.finish(); }); this.render('one'); }`,
      }),
    });
    relay = await startRelay(port);
    page = await (await openBrowser()).newPage();
    await page.goto(`http://127.0.0.1:${relay.port}/`);
  });

  const listen = (url) =>
    page.evaluate((url) => {
      window.source?.close();
      window.got = [];
      window.source = new EventSource(url);
      source.onmessage = ({ data }) => got.push(data);
      source.addEventListener('reset', () => got.push('reset'));
      return new Promise((resolve) => source.addEventListener('hello', () => resolve()));
    }, url);
  const got = async (count) =>
    (await page.waitForFunction((count) => got.length >= count && got, count)).jsonValue();

  async function whileCutOff(...messages) {
    relay.isRefusing = true;
    relay.cut();
    for (const message of messages) await broadcast('news', message);
    relay.isRefusing = false;
  }

  test('EventSource resumes by itself, also before its first message', async () => {
    await listen('/news');
    await whileCutOff('one\nline two');
    await got(1);
    await whileCutOff('two', 'three');
    await broadcast('news', 'four');
    expect(await got(4)).toEqual(['one\nline two', 'two', 'three', 'four']);
  });

  test('EventSource gets one reset for a bad cursor in its URL, and then resumes from its own', async () => {
    await listen('/news?lastEventId=stale');
    await got(1);
    await whileCutOff('after');
    expect(await got(2)).toEqual(['reset', 'after']);
  });

  test('WebSocket carries text and bytes', async () => {
    const echoed = await page.evaluate(async () => {
      const socket = Object.assign(new WebSocket(`ws://${location.host}/echo`), {
        binaryType: 'arraybuffer',
      });
      const next = (type) => new Promise((resolve) => socket.addEventListener(type, resolve, { once: true }));
      await next('open');
      socket.send('żółw');
      const text = (await next('message')).data;
      socket.send(new Uint8Array([1, 255]));
      const bytes = [...new Uint8Array((await next('message')).data)];
      socket.close(1000);
      return [text, bytes, (await next('close')).wasClean];
    });
    expect(echoed).toEqual(['żółw', [1, 255], true]);
  });

  test('fetch gets each chunk before the next is made', async () => {
    const read = () => page.evaluate(async () => (await reader.read()).value);
    await page.evaluate(async () => {
      window.reader = (await fetch('/steps')).body.pipeThrough(new TextDecoderStream()).getReader();
    });
    expect(await read()).toBe('one');
    await broadcast('next', '');
    expect([await read(), await read()]).toEqual(['two', undefined]);
  });
});
