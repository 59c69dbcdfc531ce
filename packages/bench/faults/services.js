import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { SMTPServer } from 'smtp-server';
import { hasDatabase, startDatabase } from '../../../test/support/databases.js';
import { findProgram, freePort } from '../../../test/support/programs.js';

/** Undefined unless they are all installed, and PostgreSQL too. */
export function findPrograms() {
  const found = ['nginx', 'openssl', 'redis-server'].map((name) => [name, findProgram([name])]);
  return hasDatabase('postgres') && found.every(([, path]) => path) ? Object.fromEntries(found) : undefined;
}

/** It keeps nothing on disk and is stopped by SIGKILL, so a restart loses all history. */
export async function startRedis(stage, programs) {
  const port = await freePort();
  const args = ['--bind', '127.0.0.1', '--port', `${port}`, '--save', ''];
  const options = { cwd: stage.folder(), stopSignal: 'SIGKILL' };
  let server;
  const start = () => {
    server = stage.spawn(programs['redis-server'], args, options);
    return server.said(/Ready to accept/);
  };
  await start();
  return { url: `redis://127.0.0.1:${port}`, start, stop: () => server.stop(), pid: () => server.child.pid };
}

export async function startPostgres(stage) {
  const server = await startDatabase('postgres');
  stage.atEnd(server.remove);
  return server;
}

/** Runs the configuration that the manual shows, with only its addresses and its certificate changed. */
export async function startNginx(stage, programs, [first, second]) {
  const [port, folder] = [await freePort(), stage.folder()];
  const kind = '-x509 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes -days 1';
  const name = '-subj /CN=localhost -addext subjectAltName=IP:127.0.0.1';
  const args = `req ${kind} ${name} -keyout key.pem -out cert.pem`.split(' ');
  execFileSync(programs.openssl, args, { cwd: folder, stdio: 'pipe' });

  const manual = readFileSync(new URL('../../../docs/deployment.md', import.meta.url), 'utf8');
  let [, site] = /```nginx\n(.*?)```/s.exec(manual);
  for (const [shown, ours] of [
    ['10.0.0.11:3000', new URL(first).host],
    ['10.0.0.12:3000', new URL(second).host],
    ['listen 443', `listen 127.0.0.1:${port}`],
    ['/etc/ssl/shop', folder],
  ]) {
    // Left as it is, the manual's address would be someone else's machine.
    if (!site.includes(shown)) throw new Error(`The manual's nginx configuration no longer has ${shown}.`);
    site = site.replaceAll(shown, ours);
  }
  const temporary = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi'].map(
    (use) => `${use}_temp_path ${use};`,
  );
  const main = 'daemon off; pid nginx.pid; error_log stderr notice; events {}';
  writeFileSync(
    join(folder, 'nginx.conf'),
    `${main} http { access_log off; ${temporary.join(' ')}\n${site} }`,
  );
  await stage
    .spawn(programs.nginx, ['-p', folder, '-c', 'nginx.conf', '-e', 'stderr'])
    .said(/start worker process/);
  return { url: `https://127.0.0.1:${port}`, ca: readFileSync(join(folder, 'cert.pem')) };
}

/** A mail server that greets nobody until `answer()`. */
export async function startSmtp(stage) {
  const state = { waiting: 0, received: 0 };
  const answering = new Promise((resolve) => {
    state.answer = resolve;
  });
  const server = new SMTPServer({
    disabledCommands: ['AUTH', 'STARTTLS'],
    disableReverseLookup: true,
    closeTimeout: 100,
    onConnect(_, done) {
      state.waiting++;
      void answering.then(() => done());
    },
    onData(stream, _, done) {
      stream.resume().on('end', () => done(null, String(++state.received)));
    },
  }).on('error', () => {});
  const listener = server.listen(0, '127.0.0.1');
  await once(listener, 'listening');
  stage.atEnd(() => new Promise((resolve) => server.close(resolve)));
  return Object.assign(state, { url: `smtp://127.0.0.1:${listener.address().port}` });
}
