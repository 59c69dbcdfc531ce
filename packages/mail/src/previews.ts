// Development's mail, a file each, so that the inspector also has that of earlier runs, scripts and the console.
import { randomUUID } from 'node:crypto';
import { mkdir, readdir, readFile, rename, rm, stat, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { bytesOf, linkInline } from './attachments.ts';
import type { Message } from './message.ts';

export interface Preview {
  readonly id: string;
  readonly at: number;
  /** With its inline images in its HTML, and no attachments. */
  readonly message: Message;
  readonly attached: { readonly name: string; readonly size: number }[];
}

const FOLDER = 'tmp/mail';
const FILE = /^\d{16}-[\da-f-]{36}\.v1\.json$/;
const MOST_KEPT = 50;
const MOST_BYTES = 50 * 1024 ** 2;

let lastTick = 0;

export async function savePreview(root: string, message: Message): Promise<void> {
  const at = Date.now();
  // Names sort in the order of sending, also within a millisecond.
  lastTick = Math.max(at * 1000, lastTick + 1);
  const id = `${lastTick}-${randomUUID()}`;
  const { typeOf } = await import('./mime.ts');
  const { attachments } = message;
  const html = linkInline(
    message.html,
    attachments,
    (image) => `data:${typeOf(image).split(';')[0]};base64,${bytesOf(image).toString('base64')}`,
  );
  const attached = attachments.map(({ name, content }) => ({ name, size: Buffer.byteLength(content) }));
  const preview: Preview = { id, at, message: { ...message, html, attachments: [] }, attached };

  const folder = join(root, FOLDER);
  await mkdir(folder, { recursive: true });
  // Mail has links that sign people in, so it stays out of git whatever the app ignores.
  await writeFile(join(folder, '.gitignore'), '*\n');
  await writeFile(join(folder, id), JSON.stringify(preview), { mode: 0o600 });
  await rename(join(folder, id), join(folder, `${id}.v1.json`));

  let bytes = 0;
  for (const [place, file] of (await newestFirst(root)).entries()) {
    bytes += (await stat(file).catch(() => undefined))?.size ?? 0;
    if (place >= MOST_KEPT || (place > 0 && bytes > MOST_BYTES)) await rm(file, { force: true });
  }
}

export async function readPreviews(root: string): Promise<Preview[]> {
  // Another process may be removing the oldest.
  const read = (file: string): Promise<Preview | undefined> =>
    readFile(file, 'utf8')
      .then(JSON.parse)
      .catch(() => undefined);
  const previews = await Promise.all((await newestFirst(root)).map(read));
  return previews.filter((preview) => preview !== undefined);
}

async function newestFirst(root: string): Promise<string[]> {
  const names = await readdir(join(root, FOLDER)).catch(() => []);
  return names
    .filter((name) => FILE.test(name))
    .sort()
    .reverse()
    .map((name) => join(root, FOLDER, name));
}
