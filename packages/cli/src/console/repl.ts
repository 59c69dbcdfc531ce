import { once } from 'node:events';
import { type REPLEval, type REPLServer, Recoverable, start, writer } from 'node:repl';
import { PassThrough } from 'node:stream';
import { text } from 'node:stream/consumers';
import { inspect } from 'node:util';
import { explain } from '../failure.ts';

/** Runs Node's REPL until its input ends. Says whether that went well: piped input stops at its first error. */
export async function runRepl(prompt: string, historyFile: string): Promise<boolean> {
  if (!process.stdin.isTTY) return runScript(await text(process.stdin));
  // One global scope, or an object typed here would not be a plain object to the app.
  const repl = awaitingResults(start({ prompt, useGlobal: true, ignoreUndefined: true, writer: show }));
  repl.setupHistory(historyFile, () => {});
  await once(repl, 'exit');
  return true;
}

/** Node's REPL would begin each line without waiting for the one before, and leave before the last has ended. */
async function runScript(script: string): Promise<boolean> {
  const lines = script.trimEnd().split(/\r?\n/);
  const input = new PassThrough();
  let hasFailed = false;
  let isUnfinished = false;
  const write = (value: unknown): string => {
    hasFailed ||= value instanceof Error;
    return show(value);
  };
  const options = { input, output: process.stdout, prompt: '', useGlobal: true, ignoreUndefined: true };
  const repl = awaitingResults(start({ ...options, terminal: false, writer: write }), (error) => {
    isUnfinished = error instanceof Recoverable;
  });
  // A prompt is the REPL's sign that it is ready for more.
  repl.displayPrompt = () => {
    const line = hasFailed ? undefined : lines.shift();
    setImmediate(() => (line === undefined ? input.end() : input.write(`${line}\n`)));
  };
  repl.displayPrompt();
  await once(repl, 'exit');
  if (isUnfinished) console.log('SyntaxError: The input ended in the middle of a statement.');
  return !hasFailed && !isUnfinished;
}

/** So that `Post.all()` shows the rows, and not a promise or a query that has not run. */
function awaitingResults(repl: REPLServer, onEvaluated?: (error: unknown) => void): REPLServer {
  const evaluate = repl.eval;
  const awaiting: REPLEval = (code, context, file, done) =>
    evaluate.call(repl, code, context, file, (error, result) => {
      onEvaluated?.(error);
      if (error || typeof result?.then !== 'function') done(error, result);
      else
        Promise.resolve(result).then(
          (value) => done(null, value),
          (reason) => done(reason, undefined),
        );
    });
  return Object.assign(repl, { eval: awaiting });
}

function show(value: unknown): string {
  const colors = process.stdout.isTTY === true && process.stdout.hasColors();
  return value instanceof Error ? explain(value) : inspect(value, { ...writer.options, colors });
}
