// Limits hold for one request, and many that are each within them could still fill the heap. So each is charged an
// estimate of what it keeps there, and past a share of the heap's limit more are refused.

import { FastrError } from '#common';
import type { Wire } from '../node/wire.ts';
import { heapLimit } from '../support/bun.ts';
import { HttpError } from '../support/http-error.ts';

// The rest is for the app. Large and pipelined requests stop at half of this, so that ordinary ones still get through.
const BUDGET = heapLimit() * 0.6;
const LARGE_BYTES = 256 * 1024;
const REQUEST_BYTES = 12 * 1024;

let total = 0;

/** For an action that outlives its request and never ends. */
const abandoned = new FinalizationRegistry<MemoryAccount>((account) => account.release());

/** What one request has been charged. */
export class MemoryAccount {
  readonly #isPipelined: boolean;
  #bytes = 0;
  /** Its reply, and its action, which a timeout does not stop. */
  #isOpen = true;
  #isRunning = true;

  constructor(isPipelined: boolean) {
    this.#isPipelined = isPipelined;
  }

  /** Says whether there was room. One that would never fit is taken while there is little else. */
  tryCharge(bytes: number): boolean {
    const most = this.#isPipelined || this.#bytes + bytes > LARGE_BYTES ? BUDGET / 2 : BUDGET;
    if (total - this.#bytes + Math.min(this.#bytes + bytes, most / 2) > most) return false;
    this.add(bytes);
    return true;
  }

  charge(bytes: number): void {
    if (this.tryCharge(bytes)) return;
    const cause = new FastrError(
      'FASTR_OVERLOADED',
      `Refused a request, since those that are open hold about ${Math.round(total / 1024 ** 2)} MiB.`,
      'Answer sooner, add workers, or raise --max-old-space-size.',
    );
    throw new HttpError(503, 'The server is busy. Try again.', { cause });
  }

  /** For what is there already, or with a minus sign for what is gone. */
  add(bytes: number): void {
    if (!this.#isOpen && !this.#isRunning) return;
    const change = Math.max(bytes, -this.#bytes);
    this.#bytes += change;
    total += change;
  }

  actionEnded(): void {
    this.#isRunning = false;
    if (!this.#isOpen) this.release();
  }

  /** `request` is what the action keeps alive, if it is still running. */
  replyEnded(request: object): void {
    if (this.#isOpen && this.#isRunning) abandoned.register(request, this);
    this.#isOpen = false;
    if (!this.#isRunning) this.release();
  }

  release(): void {
    total -= this.#bytes;
    this.#bytes = 0;
  }
}

// The estimates are upper bounds of what V8 makes of each kind of text.

export function costOfHead({ url, rawHeaders, headers }: Wire): number {
  let bytes = REQUEST_BYTES + (url.includes('?') ? costOfParams(url) : url.length * 4);
  for (const text of rawHeaders) bytes += 64 + text.length * 2;
  return headers.cookie === undefined ? bytes : bytes + countOf(headers.cookie, ';') * 96;
}

export function costOfParams(text: string): number {
  return text.length * 4 + countOf(text, '&') * 128 + (countOf(text, '[') + countOf(text, '%5')) * 200;
}

export function costOfJson(text: string): number {
  // Counting would cost a small body more than it could save.
  if (text.length < 4096) return text.length * 32;
  const containers = countOf(text, '{') + countOf(text, '[');
  return text.length * 2 + containers * 64 + countOf(text, ':') * 128 + countOf(text, ',') * 24;
}

function countOf(text: string, mark: string): number {
  let count = 0;
  for (let at = text.indexOf(mark); at >= 0; at = text.indexOf(mark, at + 1)) count++;
  return count;
}
