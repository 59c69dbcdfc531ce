import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { createServer } from 'node:net';
import { delimiter, join } from 'node:path';

/**
 * The path of the first of `names` that is installed, for `describe.runIf`. Without one it says so and gives
 * undefined, except in CI, where every suite must run.
 */
export function findProgram(names, otherFolders = []) {
  const folders = [...process.env.PATH.split(delimiter), '/usr/sbin', ...otherFolders];
  const path = names.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
  if (path) return path;
  if (process.env.CI) throw new Error(`${names[0]} is not installed, and CI runs every suite.`);
  console.warn(`Skipping the tests that need ${names[0]}, which is not installed.`);
  return undefined;
}

export async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}
