import { domainOf } from './address.ts';
import { isPermanent, type Refusal } from './refusals.ts';

/** By their places in the list of recipients. Format 1 has only the list of those who are done with. */
export type Settled = number[] | { taken: number[]; refused: Record<number, string> };

/** How far a queued mail has got with each of its recipients. */
export class Progress {
  readonly #everyone: readonly string[];
  readonly #taken: Set<number>;
  /** What the server said to those whom it refused for good. */
  readonly #refused: Record<number, string>;
  #deferred: Refusal[] = [];

  /** With `isFresh`, as when a person retries it, those who were refused for good are asked again. */
  constructor(everyone: readonly string[], settled: Settled | null, isFresh: boolean) {
    const { taken, refused } = Array.isArray(settled) || !settled ? { taken: settled, refused: {} } : settled;
    this.#everyone = everyone;
    this.#taken = new Set(taken);
    this.#refused = isFresh ? {} : refused;
  }

  get settled(): Settled {
    return { taken: [...this.#taken], refused: this.#refused };
  }

  get waiting(): string[] {
    return this.#everyone.filter((_, place) => this.#isWaiting(place));
  }

  /** Why it is not done. Empty once everyone has it. */
  get refusals(): Refusal[] {
    const final = Object.entries(this.#refused).map(([place, response]) => {
      const recipient = this.#everyone[Number(place)] as string;
      return { code: 'EENVELOPE', recipient, response, responseCode: Number(response.slice(0, 3)) };
    });
    return [...this.#deferred, ...final];
  }

  /** Takes the outcome of sending it to all who were waiting. */
  note(refusals: readonly Refusal[]): void {
    const byAddress = new Map(refusals.map((refusal) => [comparable(refusal.recipient), refusal]));
    const asked = new Set(this.waiting.map(comparable));
    this.#deferred = refusals.filter((refusal) => !isPermanent(refusal));
    // If the server's names for them cannot be matched, a repeat is better than a loss.
    if (![...byAddress.keys()].every((address) => asked.has(address))) {
      this.#deferred = [...refusals];
      return;
    }
    for (const [place, address] of this.#everyone.entries()) {
      if (!this.#isWaiting(place)) continue;
      const refusal = byAddress.get(comparable(address));
      if (!refusal) this.#taken.add(place);
      // In ASCII, which any database can store.
      else if (isPermanent(refusal))
        this.#refused[place] = (refusal.response ?? String(refusal.responseCode))
          .replace(/[^ -~]+/g, ' ')
          .slice(0, 300);
    }
  }

  #isWaiting(place: number): boolean {
    return !this.#taken.has(place) && !(place in this.#refused);
  }
}

/** nodemailer reports an address as it sent it: perhaps in quotes, and with its domain in lower case or Punycode. */
function comparable(address: string): string {
  return `${address.split('@')[0]?.replaceAll('"', '')}@${domainOf(address)}`;
}
