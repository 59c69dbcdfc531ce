import { execFile } from 'node:child_process';
import { createHash } from 'node:crypto';
import { cpSync, existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { FastrError } from '#common';
import { FASTR_ROOT } from './templates.ts';

// npm hands its flags down to the scripts it runs, and these would send ours elsewhere or make it do nothing.
const INHERITED_FLAG = /^npm_config_(global|dry_run|prefix|local_prefix|location|json|pack_destination)$/i;

// The lockfile names no registry, so it works on any machine; an audit would ask one about `fastr`.
const INSTALL_FLAGS = ['--include=dev', '--no-audit', '--no-fund', '--omit-lockfile-registry-resolved'];

/** Packs this copy of Fastr, under a name that changes with its content so that npm never takes a cached one. */
export async function packFastr(): Promise<{ name: string; bytes: Buffer }> {
  // With its scripts, npm would try to build it from sources that an installed copy does not have.
  const { scripts, devDependencies, ...manifest } = JSON.parse(
    readFileSync(join(FASTR_ROOT, 'package.json'), 'utf8'),
  );
  const staging = mkdtempSync(join(tmpdir(), 'fastr-pack-'));
  try {
    for (const entry of [...manifest.files, 'LICENSE', 'README.md']) {
      const source = join(FASTR_ROOT, entry);
      if (existsSync(source)) cpSync(source, join(staging, entry), { recursive: true });
    }
    writeFileSync(join(staging, 'package.json'), `${JSON.stringify(manifest, null, 2)}\n`);
    await run('npm', ['pack'], staging, 'Check that npm works, and try again.');
    const bytes = readFileSync(join(staging, `fastr-${manifest.version}.tgz`));
    const hash = createHash('sha256').update(bytes).digest('hex').slice(0, 8);
    return { name: `fastr-${manifest.version}-${hash}.tgz`, bytes };
  } finally {
    rmSync(staging, { recursive: true, force: true });
  }
}

export function installPackages(root: string, fix: string): Promise<void> {
  return run('npm', ['install', ...INSTALL_FLAGS], root, fix);
}

/** Makes `archive` the app's Fastr, in package.json too. npm cannot work on what pnpm has installed. */
export function installArchive(root: string, archive: string, fix: string): Promise<void> {
  const dependency = `fastr@file:${archive}`;
  return existsSync(join(root, 'pnpm-lock.yaml'))
    ? run('pnpm', ['add', dependency], root, fix)
    : run('npm', ['install', dependency, '--save', ...INSTALL_FLAGS], root, fix);
}

function run(program: 'npm' | 'pnpm', args: string[], cwd: string, fix: string): Promise<void> {
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !INHERITED_FLAG.test(name)));
  const options = { cwd, env, shell: process.platform === 'win32' };
  return new Promise((resolve, reject) => {
    execFile(program, [...args, '--loglevel=error'], options, (error, stdout, stderr) => {
      if (!error) return resolve();
      // pnpm 10 writes its errors to standard output.
      const output = stderr.trim() || stdout.trim() || error.message;
      const cause = error.code === 'ENOENT' ? `${program} is not on the PATH.` : output;
      reject(new FastrError('FASTR_NPM_FAILED', `${program} ${args[0]} failed: ${cause}\n`, fix));
    });
  });
}
