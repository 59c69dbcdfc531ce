// The entry of each task thread.
import { dirname, parse } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parentPort, receiveMessageOnPort } from 'node:worker_threads';
import { LSpace } from 'fastr/lspace';
import { describe } from '#common';
import { inheritedRoot, packageAbove, registerTypeScript } from '#loader';
import { LogOutput, setStandaloneLogOutput } from '#log';
import { markTaskThread, workOf } from './task.ts';
import {
  cloneableOf,
  type Failure,
  type LateFailure,
  notCloneable,
  type Outcome,
  type TaskCall,
} from './task-call.ts';

const failCall = LSpace.variable<((error: unknown) => void) | undefined>(Symbol('failCall'));
const straysOfTurn = new Set<unknown>();

markTaskThread();
// Otherwise what one task left behind would end the thread under the next.
process.on('uncaughtException', onStray).on('unhandledRejection', onStray);

export default function runCall(call: TaskCall): Promise<void> {
  setStandaloneLogOutput(new LogOutput(call.log.level, call.log.readable));
  const space = new LSpace(call.values, null);
  return space.enter(async () => {
    const outcome = await new Promise<unknown>((resolve, reject) => {
      failCall.set(reject);
      perform(call).then(resolve, reject);
    }).then((value): Outcome => ({ value }), failure);
    failCall.set(undefined);
    try {
      call.port.postMessage(outcome);
    } catch (error) {
      call.port.postMessage(
        failure(notCloneable("A task's result or error", new Error((error as Error).message))),
      );
    }
    call.port.close();
  });
}

async function perform(call: TaskCall): Promise<unknown> {
  const argument = receiveMessageOnPort(call.port)?.message;
  const folder = dirname(fileURLToPath(call.url));
  await registerTypeScript(inheritedRoot() ?? packageAbove(folder) ?? parse(folder).root);
  await import(call.url);
  if (receiveMessageOnPort(call.port)) return undefined;
  const cancelled = new AbortController();
  call.port.on('message', () => cancelled.abort());
  return workOf(call)(argument, { signal: cancelled.signal });
}

function failure(error: unknown): Failure {
  if (!(error instanceof Error)) return { error, fields: {} };
  // A plain copy, since a DOMException, or a cause that holds a function, would not survive cloning.
  const copy = Object.assign(new Error(error.message), { stack: error.stack });
  const cause = error.cause === undefined ? [] : [['cause', error.cause] as const];
  return { error: copy, fields: cloneableOf([['name', error.name], ...cause, ...Object.entries(error)]) };
}

/** conda-forge's Node 20 raises a thread's uncaught error twice, the second time outside its space. */
function onStray(error: unknown): void {
  const fail = failCall.get();
  if (fail) fail(error);
  else if (!straysOfTurn.has(error)) reportLate(error);
  straysOfTurn.add(error);
  setImmediate(() => straysOfTurn.delete(error));
}

/** To the main thread, where the plugins are. */
function reportLate(error: unknown): void {
  const lateFailure = failure(error instanceof Error ? error : new Error(`${describe(error)} was thrown.`));
  parentPort?.postMessage({ lateFailure, requestId: LSpace.get('requestId') } satisfies LateFailure);
}
