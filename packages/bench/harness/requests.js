import { execFile } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';

const SUMMARY = `
function done(summary, latency)
  local errors = summary.errors
  io.write(string.format('{"count":%d,"microseconds":%d,"p99":%d,"errors":%d}', summary.requests, summary.duration,
    latency:percentile(99), errors.connect + errors.read + errors.write + errors.status + errors.timeout))
end`;

/** Sends a row's request once, and gives the body, without what the row expects to vary. */
export async function bodyOf(server, { path, headers, body, varying }, cookie = undefined) {
  const method = body ? 'POST' : 'GET';
  const reply = await fetch(server.url + path, {
    method,
    headers: { ...headers, ...(cookie && { cookie }) },
    body,
  });
  const text = await reply.text();
  if (reply.status !== 200) throw new Error(`${server.name} answered ${path} with ${reply.status}: ${text}`);
  return varying ? text.replace(varying, '') : text;
}

/** The requests take these cookies in turn. */
const rotating = (cookies) => `
local cookies, requests, turn = { ${cookies.map((cookie) => `[==[${cookie}]==]`).join(', ')} }, {}, 0
function init()
  for at, cookie in ipairs(cookies) do requests[at] = wrk.format(nil, nil, { Host = wrk.headers.Host, Cookie = cookie }) end
end
function request()
  turn = turn % #requests + 1
  return requests[turn]
end`;

/** Load from wrk. `run` gives how many replies came, in how long, and their 99th percentile. */
export async function requestLoad(server, row, { folder, connections }) {
  const cookies = await row.signIn?.(server);
  const script = join(folder, `${server.name}.lua`);
  const post = row.body ? `wrk.method = "POST"\nwrk.body = [==[${row.body}]==]` : '';
  writeFileSync(script, post + (cookies ? rotating(cookies) : '') + SUMMARY);
  const headers = Object.entries(row.headers ?? {}).flatMap(([name, value]) => ['-H', `${name}: ${value}`]);

  return {
    body: await bodyOf(server, row, cookies?.[0]),
    async run(seconds) {
      const args = [
        '-t1',
        `-c${connections}`,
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
