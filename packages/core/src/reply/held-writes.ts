// The kernel takes less time over writes that come in a run than over the same ones between other work.
import type { Socket } from 'node:net';

/** After this long, what is held leaves before more work begins. */
const LONGEST_MS = 0.5;
const LONGEST_TEXT = 4096;

let isHolding = false;
let since = 0;
const sockets: Socket[] = [];
const texts: string[] = [];

/** Does `work` for each item. The small replies that it makes at once leave together, before this returns. */
export function withWritesHeld<T>(items: readonly T[], work: (item: T) => void): void {
  isHolding = items.length > 1;
  try {
    for (const item of items) {
      work(item);
      if (sockets.length > 0 && performance.now() - since > LONGEST_MS) release();
    }
  } finally {
    isHolding = false;
    release();
  }
}

export function writeOrHold(socket: Socket, text: string): void {
  // Behind unsent bytes, the reply must wait in the socket, where Node and a drain can see it.
  if (!isHolding || text.length > LONGEST_TEXT || socket.writableLength > 0) {
    socket.write(text);
    return;
  }
  if (sockets.push(socket) === 1) since = performance.now();
  texts.push(text);
}

function release(): void {
  for (let index = 0; index < sockets.length; index++) sockets[index]?.write(texts[index] as string);
  sockets.length = texts.length = 0;
}
