// More goes in parts, so that what the socket cannot take yet stays in the stream, where it is counted.
const BATCH_BYTES = 64 * 1024;
const CRLF = Buffer.from('\r\n');

let last: { chunks: readonly Uint8Array[]; batches: Uint8Array[] } | undefined;
let lastFramed: { chunk: Uint8Array; framed: Buffer } | undefined;

/** Joins small chunks. A burst of broadcasts gives each subscriber the very same ones, which are joined once. */
export function inBatches(chunks: readonly Uint8Array[]): readonly Uint8Array[] {
  if (chunks.length === 1) return chunks;
  const before = last?.chunks;
  if (last && before?.length === chunks.length && chunks.every((chunk, index) => chunk === before[index])) {
    return last.batches;
  }
  last = { chunks, batches: join(chunks) };
  return last.batches;
}

/** With the framing of a chunked HTTP body, likewise made once for all who get it. */
export function asHttpChunk(chunk: Uint8Array): Buffer {
  if (lastFramed?.chunk !== chunk) {
    lastFramed = {
      chunk,
      framed: Buffer.concat([Buffer.from(`${chunk.length.toString(16)}\r\n`), chunk, CRLF]),
    };
  }
  return lastFramed.framed;
}

/** Lets go of the last burst, whose bytes may be many, and may change once they have left. */
export function forgetBatches(): void {
  last = undefined;
  lastFramed = undefined;
}

function join(chunks: readonly Uint8Array[]): Uint8Array[] {
  const groups: Uint8Array[][] = [];
  let bytes = Infinity;
  for (const chunk of chunks) {
    bytes += chunk.length;
    if (bytes <= BATCH_BYTES) groups.at(-1)?.push(chunk);
    else {
      groups.push([chunk]);
      bytes = chunk.length;
    }
  }
  return groups.map((group) => (group.length === 1 ? (group[0] as Uint8Array) : Buffer.concat(group)));
}
