import type { Client } from './client.ts';

const CONFIRM_MS = 5000;

interface Command {
  run(client: Client): Promise<unknown>;
  resolve(result: unknown): void;
  reject(error: unknown): void;
}

/** Commands that wait for their answers. After a reconnect they go again, in order, so each must be safe to repeat. */
export class Outbox {
  readonly #waiting = new Set<Command>();
  #client: Client | undefined;

  get isEmpty(): boolean {
    return this.#waiting.size === 0;
  }

  send(run: Command['run']): Promise<unknown> {
    let command: Command;
    let timer: NodeJS.Timeout;
    return new Promise((resolve, reject) => {
      command = { run, resolve, reject };
      timer = setTimeout(() => reject(new Error('Redis did not answer within 5 s.')), CONFIRM_MS);
      this.#waiting.add(command);
      this.#try(command);
    }).finally(() => {
      clearTimeout(timer);
      this.#waiting.delete(command);
    });
  }

  resume(client: Client): void {
    this.#client = client;
    for (const command of this.#waiting) this.#try(command);
  }

  pause(): void {
    this.#client = undefined;
  }

  #try({ run, resolve, reject }: Command): void {
    if (!this.#client) return;
    run(this.#client).then(resolve, (error: Error) => {
      // Anything else is trouble with the connection, and a new one is on its way.
      if (error.name === 'ReplyError' && !error.message.includes('READONLY')) reject(error);
    });
  }
}
