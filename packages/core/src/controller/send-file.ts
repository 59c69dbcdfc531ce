import { basename, extname, resolve } from 'node:path';
import type contentDisposition from 'content-disposition';
import { badValue, checkOptions, describe, FastrError, lazy } from '#common';
import type { Exchange } from '../exchange/exchange.ts';
import { BYTES_TYPE, contentTypeOf } from '../http/media-types.ts';
import { fileReply, findFile } from '../reply/file-reply.ts';
import type { Reply } from '../reply/reply.ts';
import { HttpError } from '../support/http-error.ts';

export interface SendFileOptions {
  /** The folder that the file must be in, from the app's root. Default: the app. */
  root?: string;
  /** Makes browsers save it, under this name or its own. */
  download?: boolean | string;
}

const DOT_DOT = /(^|[/\\])\.\.([/\\]|$)/;
const HIDDEN = /(^|[/\\])\./;

const disposition = lazy<typeof contentDisposition>('content-disposition');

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

  // A stored upload often has no extension, and its name for download does.
  const isNamed = file.type === BYTES_TYPE && typeof download === 'string';
  const type = (isNamed && contentTypeOf(extname(download))) || file.type;
  const [status, own, body] = fileReply(exchange.request, { ...file, type }, 'private, max-age=0');
  if (status >= 400) return [status, own, body];
  const headers = { ...own };
  for (const name of ['content-type', 'cache-control'])
    headers[name] = exchange.pending?.values[name] ?? own[name];
  if (download) headers['content-disposition'] = attachment(download === true ? basename(path) : download);
  return [status, headers, body];
}

function attachment(name: string): string {
  // The library's own fallback is Latin-1, which clients read in different ways.
  return disposition()(Buffer.from(name).toString(), {
    fallback: name
      .normalize('NFKD')
      .replace(/\p{M}/gu, '')
      .replace(/[^ -~]/g, '_'),
  });
}
