// What large bodies cost a server: node packages/bench/bodies.js
// The server is a child process, and reports its own peak memory and processor time.
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, truncateSync, writeFileSync } from 'node:fs';
import { request } from 'node:http';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { Readable } from 'node:stream';
import { fileURLToPath } from 'node:url';

const MIB = 1024 ** 2;
const MOST_MEGABYTES = 50;
// Ten times the size should cost about ten times the time. A square law would give a hundred.
const LARGEST_RATIO = 20;
const ROUNDS = 5;
const FORM = 'application/x-www-form-urlencoded';
const MULTIPART = 'multipart/form-data; boundary=------------------------boundary';
const BOUNDARY = `--${MULTIPART.split('=')[1]}`;

const FILES = {
  'package.json': '{ "type": "module" }',
  'app/config/routes.js': `export default (route) => route.post('/', 'bodies#take');`,
  'app/controllers/bodies_controller.js': `import { Controller } from 'fastr';
    export default class extends Controller {
      take() { return this.render('json', this.params.file?.size ?? 0); }
    }`,
  'public/large.bin': '',
  'public/small.bin': Buffer.alloc(MIB),
  'server.js': `import { createApp } from 'fastr';
    const app = await createApp();
    process.send(await app.listen({ port: 0 }));
    process.on('disconnect', () => process.exit()).on('message', () => {
      const { maxRSS, userCPUTime, systemCPUTime } = process.resourceUsage();
      process.send({ peak: maxRSS * 1024, now: process.memoryUsage.rss(), ms: (userCPUTime + systemCPUTime) / 1000 });
    });`,
};

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const part = (parameters) => `${BOUNDARY}\r\nContent-Disposition: form-data; ${parameters}\r\n\r\n`;

/** Each takes a scale, 1 or 10. At 10 it is near a default limit. */
const SHAPES = {
  'form, wide': (scale) => [FORM, times(1000 * scale, (index) => `key${index}=value`).join('&')],
  'form, one list of objects': (scale) => [FORM, 'a[][x]=1&a[][y]=2&'.repeat(500 * scale)],
  'form, deep': (scale) => [FORM, times(1000, (index) => `k${index}${'[a]'.repeat(10 * scale)}=1`).join('&')],
  'form, one escaped value': (scale) => [FORM, `a=${'%C3%A9+'.repeat(28_000 * scale)}`],
  'multipart, wide': (scale) => [
    MULTIPART,
    `${times(1000 * scale, (index) => `${part(`name="k${index}"`)}value\r\n`).join('')}${BOUNDARY}--`,
  ],
  'JSON, wide': (scale) => ['application/json', `{${times(10_000 * scale, (index) => `"key${index}":1`)}}`],
  'JSON, a list of objects': (scale) => [
    'application/json',
    `[${times(10_000 * scale, (index) => `{"id":${index}}`)}]`,
  ],
  'JSON, deep': (scale) => [
    'application/json',
    `[${times(1000, () => `${'{"a":'.repeat(10 * scale - 1)}1${'}'.repeat(10 * scale - 1)}`)}]`,
  ],
};

function writeApp() {
  const root = mkdtempSync(join(tmpdir(), 'fastr-bench-'));
  for (const [name, content] of Object.entries(FILES)) {
    mkdirSync(dirname(join(root, name)), { recursive: true });
    writeFileSync(join(root, name), content);
  }
  truncateSync(join(root, 'public/large.bin'), 1024 * MIB);
  mkdirSync(join(root, 'node_modules'));
  symlinkSync(fileURLToPath(new URL('../..', import.meta.url)), join(root, 'node_modules/fastr'));
  return root;
}

async function withServer(root, measure) {
  const env = { ...process.env, NODE_ENV: 'production', LOG_LEVEL: 'error', FASTR_SECRET: 's'.repeat(64) };
  const child = fork('server.js', { cwd: root, env });
  const [{ url }] = await once(child, 'message');
  const usage = async () => {
    child.send('usage');
    return (await once(child, 'message'))[0];
  };
  try {
    return await measure(url, usage);
  } finally {
    child.disconnect();
    await once(child, 'exit');
  }
}

/** Resolves to the size of the reply, which must be a 200. */
async function send(url, type, chunks = []) {
  const sending = request(url, type ? { method: 'POST', headers: { 'content-type': type } } : {});
  Readable.from(chunks).pipe(sending);
  const [reply] = await once(sending, 'response');
  if (reply.statusCode !== 200) throw new Error(`${url} answered ${reply.statusCode}`);
  let size = 0;
  for await (const chunk of reply) size += chunk.length;
  return size;
}

function upload(url, mebibytes) {
  const chunk = Buffer.from(Uint8Array.from({ length: MIB }, () => Math.random() * 256));
  // The limit of 100 MiB covers the whole request, framing and all.
  const content = [...times(mebibytes - 1, () => chunk), chunk.subarray(1024)];
  return send(url, MULTIPART, [part('name="file"; filename="a"'), ...content, `\r\n${BOUNDARY}--`]);
}

const TRANSFERS = {
  '100 MiB upload': [(url) => upload(url, 1), (url) => upload(url, 100)],
  '1 GiB download': [(url) => send(`${url}/small.bin`), (url) => send(`${url}/large.bin`)],
};

function memoryOf(root, [warmUp, transfer]) {
  return withServer(root, async (url, usage) => {
    await warmUp(url);
    const before = await usage();
    await transfer(url);
    return ((await usage()).peak - before.now) / 1e6;
  });
}

/** The server's processor time for one request at each scale: the median of rounds that take turns. */
async function timesOf(shape, url, usage) {
  const samples = { 1: [], 10: [] };
  for (let round = 0; round <= ROUNDS; round++) {
    for (const scale of [1, 10]) {
      const [type, body] = shape(scale);
      const count = 50 / scale;
      const before = await usage();
      for (let sent = 0; sent < count; sent++) await send(url, type, [body]);
      if (round > 0) samples[scale].push(((await usage()).ms - before.ms) / count);
    }
  }
  return Object.values(samples).map((all) => all.sort((a, b) => a - b)[ROUNDS >> 1]);
}

function report(line, isWithin) {
  console.log(`${line}${isWithin ? '' : '  MISSED'}`);
  if (!isWithin) process.exitCode = 1;
}

const root = writeApp();
try {
  console.log(`Node ${process.version}. Peak resident memory added:`);
  for (const [name, steps] of Object.entries(TRANSFERS)) {
    const megabytes = await memoryOf(root, steps);
    report(`  ${name.padEnd(28)}${megabytes.toFixed(0)} MB`, megabytes < MOST_MEGABYTES);
  }
  console.log('Server processor time for a body, and for one ten times the size:');
  await withServer(root, async (url, usage) => {
    for (const [name, shape] of Object.entries(SHAPES)) {
      const [small, large] = await timesOf(shape, url, usage);
      const figures = `${small.toFixed(1)} ms, ${large.toFixed(1)} ms (${(large / small).toFixed(1)} times)`;
      report(`  ${name.padEnd(28)}${figures}`, large / small < LARGEST_RATIO);
    }
  });
} finally {
  rmSync(root, { recursive: true });
}
