// What a generator needs to know of an app. It reads the source and runs none of it, so a broken app is no obstacle.

import { join } from 'node:path';
import { FastrError } from '#common';
import { findSource, listFiles, readText } from '#loader';
import type { Name } from './names.ts';

export function viewEngineOf(root: string): 'ejs' | 'pug' {
  const views = listFiles(join(root, 'app/views'));
  const layout = views.find((name) => name.startsWith('layouts/application.'));
  return (layout ?? views[0])?.endsWith('.pug') ? 'pug' : 'ejs';
}

export function usesLive(root: string): boolean {
  return /\blive\(/.test(setUpOf(root));
}

export function usesOpenApi(root: string): boolean {
  return /\bopenapi\(/.test(setUpOf(root));
}

export function hasDatabase(root: string): boolean {
  return /\b(database|setConnection)\(/.test(setUpOf(root));
}

/** Whether the app has the accounts that `generate auth` writes. */
export function hasAuth(root: string): boolean {
  return ['lib/auth/requests', 'app/models/login'].every((file) => findSource(root, file) !== undefined);
}

/** Whether generators write JSON and no pages: the app has no views but mails, and `openapi()` or `--api` says why. */
export function isApiOnly(root: string, wantsApi = false): boolean {
  const isMail = (name: string): boolean => /^(mail\/|layouts\/mail\.)/.test(name);
  return (wantsApi || usesOpenApi(root)) && listFiles(join(root, 'app/views')).every(isMail);
}

export function requireDatabase(root: string): void {
  if (hasDatabase(root)) return;
  throw new FastrError(
    'FASTR_NO_DATABASE',
    'This app has no database.',
    "In app/config/settings.ts, import database from 'fastr/plugins' and add: config.plugins.push(database({ url: 'sqlite:db/app.sqlite3' }))",
  );
}

/** The class that a new controller extends, and where it imports that from. */
export function baseControllerOf(root: string, name: Name): { base: string; baseFile: string | undefined } {
  const file = findSource(join(root, 'app/controllers'), 'application_controller');
  return {
    base: file ? 'ApplicationController' : 'Controller',
    baseFile: file && `${name.up || './'}${file}`,
  };
}

/** The code that sets the app up, without its comments. */
function setUpOf(root: string): string {
  const inFolder = (folder: string): string[] =>
    listFiles(join(root, folder)).map((name) => `${folder}/${name}`);
  return [findSource(root, 'init') ?? '', ...inFolder('app/config'), ...inFolder('custom/plugins')]
    .filter((file) => /\.m?[jt]s$/.test(file))
    .map((file) => readText(join(root, file)).replace(/(^|\s)\/\/.*/g, ''))
    .join('\n');
}
