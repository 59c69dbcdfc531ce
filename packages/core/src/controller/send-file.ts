import { basename, resolve } from 'node:path';
import type contentDisposition from 'content-disposition';
import type { Context } from '../handler/context.ts';
import { fileReply, findFile } from '../http/file-reply.ts';
import type { Reply } from '../http/reply.ts';
import { HttpError } from '../support/errors.ts';
import { lazy } from '../support/lazy.ts';
import { badValue, checkOptions } from '../support/options.ts';

export interface SendFileOptions {
  /** The folder that the file must be in, from the app's root. Default: the app. */
  root?: string;
  /** Makes browsers save it, under this name or its own. */
  download?: boolean | string;
}

const disposition = lazy<typeof contentDisposition>('content-disposition');

export async function sendFile(context: Context, path: string, options: SendFileOptions): Promise<Reply> {
  checkOptions('sendFile', options, ['root', 'download']);
  if (typeof path !== 'string') throw badValue("sendFile's path", path, 'a string');
  const { root = '.', download = false } = options;
  const file = await findFile(resolve(context.host.root, root), path);
  if (!file || file === 'folder') throw new HttpError(404, 'There is no such file.');

  const [status, own, body] = fileReply(context.request, file, 'private, max-age=0');
  if (status >= 400) return [status, own, body];
  const headers = { ...own };
  for (const name of ['content-type', 'cache-control'])
    headers[name] = context.pending?.values[name] ?? own[name];
  if (download) headers['content-disposition'] = attachment(download === true ? basename(path) : download);
  return [status, headers, body];
}

function attachment(name: string): string {
  // The library's own fallback is Latin-1, which clients read in different ways.
  return disposition()(name, {
    fallback: name
      .normalize('NFKD')
      .replace(/\p{M}/gu, '')
      .replace(/[^ -~]/g, '_'),
  });
}
