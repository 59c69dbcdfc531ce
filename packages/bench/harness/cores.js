import { spawnSync } from 'node:child_process';
import { availableParallelism } from 'node:os';

/** Servers get the first core. The runner, wrk and PostgreSQL, which inherit it, get the second. */
export const isPinned =
  availableParallelism() > 1 && spawnSync('taskset', ['-acp', '1', `${process.pid}`]).status === 0;

export function onServerCore(command) {
  return isPinned ? ['taskset', '-c', '0', ...command] : command;
}
