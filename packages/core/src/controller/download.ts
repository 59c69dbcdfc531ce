import { extname } from 'node:path';
import type contentDisposition from 'content-disposition';
import { badValue, lazy } from '#common';
import { contentTypeOf } from '../http/media-types.ts';

export interface DownloadOption {
  /** Makes browsers save the reply as a file of this name. */
  download?: string;
}

const disposition = lazy<typeof contentDisposition>('content-disposition');

/** The `Content-Disposition` that saves a reply as `name`, and the type that the name implies. */
export function downloadOf(name: unknown): { disposition: string; type: string | undefined } {
  if (typeof name !== 'string' || name === '')
    throw badValue('The option download', name, "a file name, such as 'sales.csv'");
  // The library's own fallback is Latin-1, which clients read in different ways.
  const fallback = name
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .replace(/[^ -~]/g, '_');
  return {
    disposition: disposition()(Buffer.from(name).toString(), { fallback }),
    type: contentTypeOf(extname(name)),
  };
}
