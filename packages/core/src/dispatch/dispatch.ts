import { span } from 'fastr/lspace';
import { Context } from '../handler/context.ts';
import { type OpenReply, openReply } from '../http/reply.ts';
import { cutReply, writeReply } from '../http/writer.ts';
import { attempt, isPromise, type Maybe, then } from '../support/maybe.ts';
import type { AppHost } from './app-host.ts';
import { noteRequest } from './blocked-loop.ts';
import { errorReply } from './error-reply.ts';
import { answer } from './pipeline.ts';
import { logError, loggablePath, logRequest } from './request-log.ts';
import { startSoon } from './start-soon.ts';

/** Takes a request down the pipeline in its own space, and brings exactly one reply back to the writer. */
export class Dispatch extends Context {
  declare readonly host: AppHost;
  #startedAt: number | undefined;
  /** Of the request's span. They are completed as the reply leaves. */
  readonly #attributes: Record<string, unknown> = {
    method: this.request.method,
    path: this.request.path,
    action: undefined,
    status: undefined,
  };

  start(): void {
    if (this.host.logOutput.wants('info')) this.#startedAt = performance.now();
    this.host.open.add(this);
    startSoon(this);
  }

  begin(): void {
    noteRequest?.(this);
    let own: Maybe<void> | undefined;
    try {
      const done = this.space.enter(() => {
        own = span('request', this.#attributes, () => this.#run());
        return own;
      });
      // Any other promise is an around filter's, which may reject.
      if (done !== own && isPromise(done)) done.then(undefined, (error) => this.fail(error));
    } catch (error) {
      this.fail(error);
    }
  }

  override fail(error: unknown): void {
    if (this.takeFailure) {
      this.takeFailure(error);
      return;
    }
    let hasRun = false;
    const recover = (): Maybe<void> => {
      hasRun = true;
      return this.#recover(error);
    };
    // What fails here may be an around filter, and then the request must still be answered, without it.
    void attempt(
      () => this.space.enter(recover),
      () => (hasRun ? cutReply(this) : recover()),
    );
  }

  /** Under AsyncLocalStorage each promise costs, so an answer that has to wait gets only one more. */
  #run(): Maybe<void> {
    let reply: Maybe<OpenReply>;
    try {
      reply = answer(this);
    } catch (error) {
      return this.#settle(undefined, error);
    }
    if (!isPromise(reply)) return this.#settle(reply);
    return reply.then(
      (late) => this.#settle(late),
      (error) => this.#settle(undefined, error),
    );
  }

  /** Sends the reply with its session and cookies, or else the error. It neither throws nor rejects. */
  #settle(reply: OpenReply | undefined, error?: unknown): Maybe<void> {
    try {
      const sent = reply ? this.#respond(this.addCookies(reply)) : this.#recover(error);
      return sent?.catch((next) => this.fail(next));
    } catch (next) {
      this.fail(next);
    }
  }

  #recover(error: unknown): Maybe<void> {
    logError(this, error);
    const { stage, res } = this;
    if (stage !== 'working' && res.writableEnded) return;
    this.abort(error);
    if (stage === 'working') return this.#respond(errorReply(this, error));
    if (stage === 'answered') this.#write(errorReply(this, error));
    else cutReply(this);
  }

  #respond(reply: OpenReply): Maybe<void> {
    // A timeout or a stray error has answered already.
    if (this.stage !== 'working') return;
    this.markAnswered();
    if (this.host.afterDispatch.length === 0) return this.#write(reply);
    const filtered = this.#afterDispatch(0, reply);
    if (isPromise(filtered)) this.startClock();
    return then(filtered, (last) => this.#write(last));
  }

  /** A hook that fails turns the reply into an error, which the remaining hooks still see. */
  #afterDispatch(index: number, reply: OpenReply): Maybe<OpenReply> {
    const hook = this.host.afterDispatch[index];
    if (!hook) return reply;
    const next = attempt(
      () => then(hook.call(this.request, reply), (result = reply) => openReply(result, hook.name, this)),
      (error) => {
        logError(this, error);
        return errorReply(this, error);
      },
    );
    return then(next, (changed) => this.#afterDispatch(index + 1, changed));
  }

  #write(reply: OpenReply): void {
    if (this.stage !== 'answered') return;
    this.stopClock();
    // Middleware may have answered by itself.
    const status = this.res.headersSent ? this.res.statusCode : reply[0];
    writeReply(this, reply);
    this.#attributes.path = loggablePath(this);
    this.#attributes.action = this.match?.route.target.name;
    this.#attributes.status = status;
    if (this.#startedAt !== undefined) logRequest(this, status, this.#startedAt);
  }
}
