// An error as it is stored with its job: its stack, and then those of its causes.
import { inspect } from 'node:util';

const LONGEST = 4000;
const MOST_ERRORS = 5;
const CAUSED_BY = 'Caused by: ';

/** An error's other properties stay out, since a client library's may hold its credentials. */
export function describeError(error: unknown): string {
  try {
    const chain = new Set([error]);
    for (const one of chain) {
      if (!(one instanceof Error)) continue;
      // A refused connection is an AggregateError with no message of its own.
      const causes = [one.cause, ...(one instanceof AggregateError ? one.errors : [])];
      for (const cause of causes) if (cause !== undefined && chain.size < MOST_ERRORS) chain.add(cause);
    }
    const texts = [...chain].map((one) => textOf(one).slice(0, LONGEST / chain.size));
    // Through a Buffer, which mends a surrogate pair that was cut in two.
    return Buffer.from(texts.join(`\n${CAUSED_BY}`).replaceAll('\0', '')).toString();
  } catch {
    return 'The job threw something that cannot be read.';
  }
}

/** The first line of the error, and of each cause. */
export function headlinesOf(text: string | null): string[] {
  return (text ?? '').split('\n').filter((line, at) => at === 0 || line.startsWith(CAUSED_BY));
}

function textOf(error: unknown): string {
  return error instanceof Error ? String(error.stack ?? error.message) : inspect(error);
}
