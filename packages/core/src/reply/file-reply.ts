import { createReadStream, type Stats } from 'node:fs';
import { realpath, stat } from 'node:fs/promises';
import { extname, relative, resolve } from 'node:path';
import type Fresh from 'fresh';
import type RangeParser from 'range-parser';
import { lazy } from '#common';
import { isInside } from '#loader';
import { BYTES_TYPE, contentTypeOf, TEXT } from '../http/media-types.ts';
import type { HttpRequest } from '../http/request.ts';
import { HttpError } from '../support/http-error.ts';
import type { Reply, ReplyHeaders } from './reply.ts';

export interface FoundFile {
  /** With every link followed. */
  readonly path: string;
  /** The same, from the root. */
  readonly realName: string;
  readonly stats: Stats;
  readonly type: string;
  readonly etag: string;
  readonly lastModified: string;
  /** The whole file, when it is kept in memory. */
  bytes?: Buffer;
}

const MISSING = ['ENOENT', 'ENOTDIR', 'ENAMETOOLONG', 'ELOOP', 'EINVAL'];
const UNSATISFIABLE = -1;

const fresh = lazy<typeof Fresh>('fresh');
const rangeParser = lazy<typeof RangeParser>('range-parser');

/** Finds a file, or `'folder'`, under `root`. What lies outside it, by `..` or by a link, is not found. */
export async function findFile(root: string, name: string): Promise<FoundFile | 'folder' | undefined> {
  if (name.includes('\0')) return undefined;
  try {
    const [realRoot, path] = await Promise.all([realpath(root), realpath(resolve(root, name))]);
    if (!isInside(realRoot, path)) return undefined;
    const stats = await stat(path);
    if (!stats.isFile()) return stats.isDirectory() ? 'folder' : undefined;
    return {
      path,
      realName: relative(realRoot, path),
      stats,
      type: contentTypeOf(extname(name)) ?? BYTES_TYPE,
      etag: `"${stats.size.toString(36)}-${Math.round(stats.mtimeMs * 1000).toString(36)}"`,
      lastModified: stats.mtime.toUTCString(),
    };
  } catch (error) {
    return unlessMissing(error);
  }
}

/** Rethrows any error but those which say that a file is not there. */
export function unlessMissing(error: unknown): undefined {
  const { code = '' } = error as NodeJS.ErrnoException;
  if (code === 'EMFILE' || code === 'ENFILE')
    throw new HttpError(503, 'The server is busy. Try again.', { cause: error });
  if (!MISSING.includes(code)) throw error;
}

/** Answers with all of a file, a range of it, or the news that the client's copy is good. */
export function fileReply(request: HttpRequest, file: FoundFile, cacheControl: string): Reply {
  const { size } = file.stats;
  const headers: ReplyHeaders = {
    'content-type': file.type,
    'cache-control': cacheControl,
    etag: file.etag,
    'last-modified': file.lastModified,
    'accept-ranges': 'bytes',
  };
  const isRead = request.method === 'GET' || request.method === 'HEAD';
  if (isRead && hasChanged(request, file)) return [412, { 'content-type': TEXT }, 'The file has changed.'];
  if (isRead && isFresh(request, file)) return [304, headers, ''];

  const range = isRead ? rangeOf(request, file) : undefined;
  if (range === UNSATISFIABLE) {
    return [416, { 'content-type': TEXT, 'content-range': `bytes */${size}` }, `The file has ${size} bytes.`];
  }
  if (!range && (file.bytes || size === 0)) return [200, headers, file.bytes ?? ''];

  const { start, end } = range ?? { start: 0, end: size - 1 };
  headers['content-length'] = end - start + 1;
  if (range) headers['content-range'] = `bytes ${start}-${end}/${size}`;
  const body = file.bytes?.subarray(start, end + 1) ?? createReadStream(file.path, { start, end });
  return [range ? 206 : 200, headers, body];
}

function hasChanged({ headers }: HttpRequest, file: FoundFile): boolean {
  const { 'if-match': tags, 'if-unmodified-since': date } = headers;
  if (tags !== undefined) return tags !== '*' && !tags.split(',').some((tag) => tag.trim() === file.etag);
  return date !== undefined && Date.parse(file.lastModified) > Date.parse(date);
}

function isFresh({ headers }: HttpRequest, { etag, lastModified }: FoundFile): boolean {
  // Without Cache-Control, since fetch() adds `no-cache` to every conditional request and would never get a 304.
  const conditions = {
    'if-none-match': headers['if-none-match'],
    'if-modified-since': headers['if-modified-since'],
  };
  return fresh()(conditions, { etag, 'last-modified': lastModified });
}

/** The one range that was asked for. Several, or a malformed one, get the whole file, as RFC 9110 allows. */
function rangeOf(
  { headers }: HttpRequest,
  { stats: { size }, etag, lastModified }: FoundFile,
): RangeParser.Range | typeof UNSATISFIABLE | undefined {
  const { range = '', 'if-range': condition = etag } = headers;
  if (!/^bytes=[^,]+$/i.test(range) || (condition !== etag && condition !== lastModified)) return undefined;
  // The parser refuses a suffix that is longer than the file, which asks for all of it.
  const ranges = rangeParser()(
    size,
    range.replace(/(?<==-)\d+$/, (suffix) => `${Math.min(Number(suffix), size)}`),
  );
  if (typeof ranges !== 'number') return ranges[0];
  return ranges === UNSATISFIABLE ? ranges : undefined;
}
