import { basename, resolve } from 'node:path';
import { badValue, checkOptions, FastrError } from '#common';
import { isInside } from '#loader';
import type { Exchange } from '../exchange/exchange.ts';
import { BYTES_TYPE } from '../http/media-types.ts';
import { fileReply, findFile } from '../reply/file-reply.ts';
import type { Reply } from '../reply/reply.ts';
import { HttpError } from '../support/http-error.ts';
import { downloadOf } from './download.ts';

export interface SendFileOptions {
  /** The folder that the file must be in, from the app's root. */
  root: string;
  /** Makes browsers save it, under this name or its own. */
  download?: boolean | string;
  /** `false` lets a page of your own run its scripts as the site. */
  sandbox?: boolean;
}

// These run no script as the site, and a browser's own viewer or player may not work in a sandbox.
const INERT = /^(image\/(?!svg)|audio\/|video\/|application\/pdf)[^,]*$/i;

export async function sendFile(exchange: Exchange, path: string, options: SendFileOptions): Promise<Reply> {
  const folder = folderOf(exchange.runtime.root, options?.root);
  checkOptions('sendFile', options, ['root', 'download', 'sandbox']);
  if (typeof path !== 'string') throw badValue("sendFile's path", path, 'a string');
  const { download = false, sandbox } = options;
  if (typeof download !== 'string' && typeof download !== 'boolean')
    throw badValue("sendFile's download", download, 'true or a file name');
  const file = await findFile(folder, path);
  if (!file || file === 'folder') throw new HttpError(404, 'There is no such file.');

  const saved = download ? downloadOf(download === true ? basename(path) : download) : undefined;
  // A stored upload often has no extension, and its name for download does.
  const type = (file.type === BYTES_TYPE && saved?.type) || file.type;
  const [status, own, body] = fileReply(exchange.request, { ...file, type }, 'private, max-age=0');
  if (status >= 400) return [status, own, body];
  const headers = { ...own };
  for (const name of ['content-type', 'cache-control'])
    headers[name] = exchange.pending?.values[name] ?? own[name];
  if (saved) headers['content-disposition'] = saved.disposition;
  if (sandbox !== false && !INERT.test(String(headers['content-type']))) {
    const policies = [exchange.pending?.values['content-security-policy'] ?? [], 'sandbox'];
    headers['content-security-policy'] = policies.flat().join(', ');
  }
  return [status, headers, body];
}

function folderOf(appRoot: string, root: unknown): string {
  const folder = typeof root === 'string' ? resolve(appRoot, root) : appRoot;
  if (!isInside(folder, appRoot)) return folder;
  throw new FastrError(
    'FASTR_UNSAFE_FILE',
    'sendFile needs a root that does not hold the whole app, with its settings and database.',
    "Name the files' folder: sendFile(name, { root: 'storage/reports' }).",
  );
}
