import type { Client } from './client.ts';
import { explain } from './explain.ts';

// Just before `broadcast` gives up, so that its error can name the cause.
const CONFIRM_MS = 4900;
const MOST_BYTES = 128 * 1024 ** 2;
const COMMAND_BYTES = 1024;

interface Command {
  run(client: Client): Promise<unknown>;
  resolve(result: unknown): void;
  reject(error: unknown): void;
}

/** Commands that wait for their answers. After a reconnect they go again, in order, so each must be safe to repeat. */
export class Outbox {
  /** Why the connection is down, if it is. */
  trouble: string | undefined;
  readonly #waiting = new Set<Command>();
  #client: Client | undefined;
  #bytes = 0;

  get isEmpty(): boolean {
    return this.#waiting.size === 0;
  }

  send(run: Command['run'], bytes: number): Promise<unknown> {
    if (this.#bytes > MOST_BYTES)
      return Promise.reject(new Error('128 MiB of broadcasts already wait for Redis.'));
    this.#bytes += bytes + COMMAND_BYTES;
    let command: Command;
    let timer: NodeJS.Timeout;
    return new Promise((resolve, reject) => {
      command = { run, resolve, reject };
      timer = setTimeout(
        () => reject(new Error(this.trouble ?? 'Redis did not answer within 5 s.')),
        CONFIRM_MS,
      );
      this.#waiting.add(command);
      this.#try(command);
    }).finally(() => {
      clearTimeout(timer);
      this.#bytes -= bytes + COMMAND_BYTES;
      this.#waiting.delete(command);
    });
  }

  resume(client: Client): void {
    this.#client = client;
    this.trouble = undefined;
    for (const command of this.#waiting) this.#try(command);
  }

  pause(): void {
    this.#client = undefined;
  }

  #try({ run, resolve, reject }: Command): void {
    if (!this.#client) return;
    run(this.#client).then(resolve, (error: Error) => {
      // Anything else is trouble with the connection, and a new one is on its way.
      if (error.name === 'ReplyError' && !error.message.includes('READONLY'))
        reject(new Error(explain(error), { cause: error }));
    });
  }
}
