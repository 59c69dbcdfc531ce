import { inspect } from 'node:util';
import { LSpace } from 'fastr/lspace';
import { badValue } from '#common';
import type { PooledConnection, Runner } from './connection.ts';
import { Transaction } from './transaction.ts';

/** What `onCommit` tells of one table. */
export interface CommittedWrite {
  /** Without its schema. */
  readonly table: string;
  /** After an `upsert` or your own `sql`, it is not known what happened to the rows. */
  readonly kind: 'create' | 'update' | 'destroy' | 'upsert' | 'sql';
  /** The rows' primary keys, each an array where it has several columns. Undefined means any of the table's rows. */
  readonly keys: readonly unknown[] | undefined;
}

/** Gives what one write did. It is read after the commit, so it may ask the database about its tables. */
export type Report = (connection: PooledConnection) => AsyncIterable<CommittedWrite>;

/** An object of its own for each call, so that one function can be added twice and stopped once. */
interface Subscription<T> {
  readonly hear: (event: T) => unknown;
}

/** In a listener's scope, it and those whose writes led to its call. */
const HEARING = Symbol('listeners that are running');

const listeners = new Set<Subscription<CommittedWrite>>();
const errorHandlers = new Set<Subscription<unknown>>();

/**
 * Calls `listener` for every write of this process once it is committed, in the writer's scope. Gives a function that
 * stops it.
 *
 * @example
 * const stop = onCommit(({ table, kind, keys }) => forget(table, keys));
 */
export function onCommit(listener: (write: CommittedWrite) => unknown): () => void {
  return subscribe(listeners, 'The listener of onCommit', listener);
}

/** Takes what listeners of `onCommit` throw, in place of a process warning or an earlier handler. Gives a function that stops it. */
export function onCommitError(handler: (error: unknown) => unknown): () => void {
  return subscribe(errorHandlers, 'The handler of onCommitError', handler);
}

function subscribe<T>(all: Set<Subscription<T>>, what: string, hear: (event: T) => unknown): () => void {
  if (typeof hear !== 'function') throw badValue(what, hear, 'a function');
  const subscription = { hear };
  all.add(subscription);
  return () => void all.delete(subscription);
}

/** Writers ask first, so that with no listener they make no report. */
export function isHeard(): boolean {
  return listeners.size > 0;
}

/** Tells the listeners of a write that `runner` has made: now, or when its transaction commits. It never rejects. */
export async function announce(runner: Runner, report: Report): Promise<void> {
  const space = LSpace.current;
  const tell = (): Promise<void> => tellAll(space, report(runner.connection)).catch(reportError);
  if (runner instanceof Transaction) runner.outcomes.push({ announce: tell });
  else await tell();
}

async function tellAll(space: LSpace, writes: AsyncIterable<CommittedWrite>): Promise<void> {
  const running = space.get<readonly object[]>(HEARING) ?? [];
  // A transaction on another connection may still be open around this one.
  const ended = space.keys().filter((key) => {
    const value = space.get(key);
    return value instanceof Transaction && value.isOver;
  });
  const outside = Object.fromEntries(ended.map((key) => [key, undefined]));
  for await (const write of writes) {
    Object.freeze(Object.freeze(write).keys);
    const others = [...listeners].filter((listener) => !running.includes(listener));
    // Side by side, so that a slow listener does not keep the news from the rest.
    const calls = others.map(async (listener) => {
      const scope = new LSpace({ ...outside, [HEARING]: [...running, listener] }, space);
      await scope.enter(() => call(listener, write));
    });
    await Promise.all(calls);
  }
}

async function call(listener: Subscription<CommittedWrite>, write: CommittedWrite): Promise<void> {
  try {
    if (listeners.has(listener)) await listener.hear(write);
  } catch (error) {
    await reportError(error);
  }
}

async function reportError(error: unknown): Promise<void> {
  const { hear = warn } = [...errorHandlers].at(-1) ?? {};
  try {
    await hear(error);
  } catch {
    warn(error);
  }
}

function warn(error: unknown): void {
  process.emitWarning(`A listener of onCommit failed: ${inspect(error)}`);
}
