// It imports nothing of Fastr's, since it runs before all of that is loaded.
import { type ChildProcess, fork } from 'node:child_process';

// Copied before .env is read, or the values that it has now would outlive a change to it.
const env = { ...process.env, NODE_ENV: 'development' };

export const mayBeDebugged = /--inspect/.test([...process.execArgv, process.env.NODE_OPTIONS].join());

let spare: ChildProcess | undefined;

/** Starts the app's first process, so that it loads Fastr while this one does. It runs nothing of the app's until told. */
export async function forkAhead(): Promise<void> {
  // A debugger's port is of more use to the app.
  if (mayBeDebugged) (await import('node:inspector')).close();
  spare = forkApp().once('exit', () => {
    spare = undefined;
  });
  // The command line may be wrong, or the port taken.
  process.on('exit', () => spare?.kill('SIGKILL'));
}

/** A process for the app, which waits for the order to boot. */
export function forkApp(): ChildProcess {
  const child = spare ?? fork(new URL('./app-process.js', import.meta.url), { env });
  spare = undefined;
  return child;
}
