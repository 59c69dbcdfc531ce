import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { connect } from 'node:net';
import { atEnd, tempFolder } from './app.js';
import { findProgram, freePort } from './programs.js';

export const redisPath = findProgram(['redis-server', 'valkey-server']);

/** A throwaway Redis on a free loopback port. `stop` is a crash: only what `SAVE` wrote comes back. `flags` go to the server. */
export async function startRedis(flags = []) {
  const [port, folder] = [await freePort(), tempFolder()];
  let child;

  async function start() {
    child = spawn(redisPath, [
      '--port',
      `${port}`,
      '--bind',
      '127.0.0.1',
      '--save',
      '',
      '--dir',
      folder,
      ...flags,
    ]);
    let output = '';
    await new Promise((resolve, reject) => {
      child.stdout.on('data', (text) => {
        output += text;
        if (output.includes('Ready to accept connections')) resolve();
      });
      child.on('exit', () => reject(new Error(`Redis exited:\n${output}`)));
    });
  }

  async function stop() {
    if (child.kill('SIGKILL')) await once(child, 'exit');
  }

  /** Sends one command, whose words have no spaces, and gives the start of the raw reply. */
  async function command(line) {
    const socket = connect(port, '127.0.0.1');
    socket.write(`${line}\r\n`);
    const [reply] = await once(socket, 'data');
    socket.destroy();
    return reply.toString();
  }

  await start();
  atEnd(stop);
  return { url: `redis://127.0.0.1:${port}`, port, start, stop, command, restart: () => stop().then(start) };
}
