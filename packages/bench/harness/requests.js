import { execFile } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';

const CONNECTIONS = 64;
const SUMMARY = `
function done(summary, latency)
  local errors = summary.errors
  io.write(string.format('{"count":%d,"microseconds":%d,"p99":%d,"errors":%d}', summary.requests, summary.duration,
    latency:percentile(99), errors.connect + errors.read + errors.write + errors.status + errors.timeout))
end`;

/** Sends a row's request once, and gives the body. */
export async function bodyOf(server, { path, headers, body }) {
  const reply = await fetch(server.url + path, { method: body ? 'POST' : 'GET', headers, body });
  const text = await reply.text();
  if (reply.status !== 200) throw new Error(`${server.name} answered ${path} with ${reply.status}: ${text}`);
  return text;
}

/** Load from wrk. `run` gives how many replies came, in how long, and their 99th percentile. */
export async function requestLoad(server, row, { folder }) {
  const script = join(folder, 'request.lua');
  writeFileSync(script, (row.body ? `wrk.method = "POST"\nwrk.body = [==[${row.body}]==]` : '') + SUMMARY);
  const headers = Object.entries(row.headers ?? {}).flatMap(([name, value]) => ['-H', `${name}: ${value}`]);

  return {
    body: await bodyOf(server, row),
    async run(seconds) {
      const args = [
        '-t1',
        `-c${CONNECTIONS}`,
        `-d${Math.ceil(seconds) + 1}s`,
        '--timeout',
        '10s',
        '-s',
        script,
        ...headers,
      ];
      const running = promisify(execFile)('wrk', [...args, server.url + row.path]);
      // wrk's own duration is in whole seconds, but it also reports when it is interrupted.
      setTimeout(() => running.child.kill('SIGINT'), seconds * 1000).unref();
      const { stdout } = await running;
      const { count, microseconds, p99, errors } = JSON.parse(stdout.slice(stdout.indexOf('{')));
      if (errors > 0) throw new Error(`${errors} requests to ${server.name} failed:\n${stdout}`);
      return { count, seconds: microseconds / 1e6, p99Ms: p99 / 1000 };
    },
    close() {},
  };
}
