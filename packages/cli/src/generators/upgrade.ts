import { existsSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { FastrError } from '#common';
import { readText } from '#loader';
import { findAppRoot } from '../app-root.ts';
import { paint, withProgress } from '../terminal.ts';
import { writeAll } from './disk.ts';
import { installArchive, packFastr } from './npm.ts';
import { FASTR_ROOT } from './templates.ts';

interface Manifest {
  version?: string;
  dependencies?: Record<string, string>;
  devDependencies?: Record<string, string>;
}

const VENDORED = /^file:(?:\.\/)?(vendor\/fastr-(\d+\.\d+\.\d+)?[\w.-]*\.tgz)$/;
const WRITTEN_BY_INSTALL = ['package.json', 'package-lock.json', 'pnpm-lock.yaml', 'pnpm-workspace.yaml'];

/** Puts this copy of Fastr in the app's `vendor/`, in place of the one there, and installs it. */
export async function upgradeApp(): Promise<void> {
  const root = findAppRoot();
  const [, oldArchive, oldVersion] = VENDORED.exec(fastrDependencyOf(root)) ?? [];
  const installed = join(root, 'node_modules/fastr');
  refuseUnlessNewer(installed);
  const from =
    oldVersion ?? (existsSync(join(installed, 'package.json')) ? manifestIn(installed).version : undefined);

  const { name, bytes } = await withProgress('Packing Fastr', packFastr);
  const archive = `vendor/${name}`;
  const restore = backUp(root, [...WRITTEN_BY_INSTALL, archive]);
  writeAll(root, { [archive]: bytes });
  try {
    const fix = "The app's files are as they were: mend that, then upgrade again.";
    await withProgress('Installing packages', () => installArchive(root, archive, fix));
  } catch (error) {
    restore();
    throw error;
  }

  if (oldArchive === archive) return console.log(`\nThe app already has this Fastr, in ${archive}.`);
  if (oldArchive) rmSync(join(root, oldArchive), { force: true });
  console.log(
    `\n${paint('bold', `The app now uses ${archive}`)}${oldArchive ? `, in place of ${oldArchive}` : ''}.`,
  );
  for (const steps of stepsAfter(from ?? '0')) console.log(`\n${steps}`);
  console.log('\nRun fastr check and its tests, then commit vendor/, package.json and the lockfile.');
}

/** The changelog's upgrade steps for each release after `version`, oldest first. */
function stepsAfter(version: string): string[] {
  const releases = readText(join(FASTR_ROOT, 'CHANGELOG.md')).split(/^## /m).slice(1).reverse();
  return releases.flatMap((text) => {
    const [release = ''] = text.split(/\s/, 1);
    const steps = /^### Upgrade steps\n(.*?)(?=^### |$(?!\n))/ms.exec(text)?.[1]?.trim();
    return steps && isLater(release, version) ? `${paint('bold', `Steps for ${release}`)}\n\n${steps}` : [];
  });
}

function isLater(version: string, than: string): boolean {
  return version.localeCompare(than, 'en', { numeric: true }) > 0;
}

function fastrDependencyOf(root: string): string {
  const { dependencies, devDependencies } = manifestIn(root);
  const dependency = dependencies?.fastr ?? devDependencies?.fastr;
  if (dependency !== undefined) return dependency;
  throw refusal(
    `${join(root, 'package.json')} does not list fastr.`,
    'Upgrade in the folder whose package.json does.',
  );
}

function refuseUnlessNewer(installed: string): void {
  if (!existsSync(join(installed, 'package.json'))) return;
  const fix = "In the app's folder, run the newer one: node path/to/fastr/bin/fastr.js upgrade";
  if (realpathSync(installed) === realpathSync(FASTR_ROOT)) {
    throw refusal("This is the app's own copy of Fastr, so there is nothing to upgrade to.", fix);
  }
  const [theirs = '', ours = ''] = [installed, FASTR_ROOT].map((folder) => manifestIn(folder).version);
  if (isLater(theirs, ours)) {
    throw refusal(`The app has Fastr ${theirs}, and this is the older ${ours}.`, fix);
  }
}

function manifestIn(folder: string): Manifest {
  const file = join(folder, 'package.json');
  try {
    return JSON.parse(readText(file));
  } catch (error) {
    throw refusal(`${file} cannot be read: ${(error as Error).message}.`, 'Mend it, then upgrade again.');
  }
}

/** Gives a function that puts the files back as they are now, and removes those that are not there now. */
function backUp(root: string, names: string[]): () => void {
  const saved = names
    .map((name) => join(root, name))
    .map((file) => ({ file, bytes: existsSync(file) ? readFileSync(file) : undefined }));
  return () => {
    for (const { file, bytes } of saved) {
      if (bytes) writeFileSync(file, bytes);
      else rmSync(file, { force: true });
    }
  };
}

function refusal(problem: string, fix: string): FastrError {
  return new FastrError('FASTR_CANNOT_UPGRADE', problem, fix);
}
