import { randomUUID } from 'node:crypto';
import { mkdir, rename, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { Discard, job } from 'fastr/jobs';
import { csvLine } from '../../lib/csv.ts';
import Message from '../models/message.ts';
import Room from '../models/room.ts';

export const EXPORT_FILE = 'export.csv';

/** Writes a draft and then renames it, so that nobody downloads half a file, even if two runs overlap. */
export default job(import.meta.url, async (roomId: number, { signal }) => {
  const room = await Room.find(roomId);
  if (!room) throw new Discard('The room was deleted');
  const draft = join(room.folder(), randomUUID());
  try {
    await mkdir(room.folder(), { recursive: true });
    await writeFile(draft, csvOf(room), { signal });
    await rename(draft, join(room.folder(), EXPORT_FILE));
  } finally {
    await rm(draft, { force: true });
  }
  await room.update({ isExporting: false, exportedAt: new Date() });
});

/** A batch at a time, so that a room of any size takes little memory. */
async function* csvOf(room: Room) {
  yield `\uFEFF${csvLine('Time', 'Author', 'Message', 'File')}`; // Excel needs the BOM to read UTF-8.
  for await (const messages of Message.where({ roomId: room.id }).include('author').batches()) {
    yield messages.map(toLine).join('');
  }
}

function toLine({ createdAt, authorName, body, fileName }: Message) {
  return csvLine(createdAt.toISOString(), authorName, body, fileName ?? '');
}
