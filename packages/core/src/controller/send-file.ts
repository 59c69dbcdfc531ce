import { basename, resolve } from 'node:path';
import { badValue, checkOptions, describe, FastrError } from '#common';
import type { Exchange } from '../exchange/exchange.ts';
import { BYTES_TYPE } from '../http/media-types.ts';
import { fileReply, findFile } from '../reply/file-reply.ts';
import type { Reply } from '../reply/reply.ts';
import { HttpError } from '../support/http-error.ts';
import { downloadOf } from './download.ts';

export interface SendFileOptions {
  /** The folder that the file must be in, from the app's root. Default: the app. */
  root?: string;
  /** Makes browsers save it, under this name or its own. */
  download?: boolean | string;
}

const DOT_DOT = /(^|[/\\])\.\.([/\\]|$)/;
const HIDDEN = /(^|[/\\])\./;

export async function sendFile(exchange: Exchange, path: string, options: SendFileOptions): Promise<Reply> {
  checkOptions('sendFile', options, ['root', 'download']);
  if (typeof path !== 'string') throw badValue("sendFile's path", path, 'a string');
  const { root, download = false } = options;
  if (typeof download !== 'string' && typeof download !== 'boolean')
    throw badValue("sendFile's download", download, 'true or a file name');
  const file = await findFile(resolve(exchange.runtime.root, root ?? '.'), path);
  if (!file || file === 'folder') throw new HttpError(404, 'There is no such file.');
  // The app's folder holds its secrets, and `storage/${name}` is all too easy to write.
  if (root === undefined && (DOT_DOT.test(path) || HIDDEN.test(file.realName))) {
    const problem = `sendFile() refused ${describe(path)}, which is a dotfile or has .. in it.`;
    const cause = new FastrError(
      'FASTR_UNSAFE_FILE',
      problem,
      'If that is meant, pass its folder as { root }.',
    );
    throw new HttpError(404, 'There is no such file.', { cause });
  }

  const saved = download ? downloadOf(download === true ? basename(path) : download) : undefined;
  // A stored upload often has no extension, and its name for download does.
  const type = (file.type === BYTES_TYPE && saved?.type) || file.type;
  const [status, own, body] = fileReply(exchange.request, { ...file, type }, 'private, max-age=0');
  if (status >= 400) return [status, own, body];
  const headers = { ...own };
  for (const name of ['content-type', 'cache-control'])
    headers[name] = exchange.pending?.values[name] ?? own[name];
  if (saved) headers['content-disposition'] = saved.disposition;
  return [status, headers, body];
}
