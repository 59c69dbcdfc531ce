import { existsSync, readdirSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { dirname, isAbsolute, join, relative, sep } from 'node:path';
import { viaSnapshot } from './snapshot.ts';

export function readBytes(file: string): Buffer {
  return Buffer.from(
    viaSnapshot(`bytes ${file}`, () => readFileSync(file, 'latin1')),
    'latin1',
  );
}

/** Reads text as editors really save it: a BOM goes, and CRLF becomes LF. */
export function readText(file: string): string {
  return readBytes(file)
    .toString()
    .replace(/^\uFEFF/, '')
    .replaceAll('\r\n', '\n');
}

export function isFile(path: string): boolean {
  return viaSnapshot(`isFile ${path}`, () => existsSync(path) && statSync(path).isFile());
}

/** Every file under `folder`, which may be missing: sorted, relative, with forward slashes, none hidden. */
export function listFiles(folder: string): string[] {
  return viaSnapshot(`list ${folder}`, () => (existsSync(folder) ? walk(folder, []).sort() : []));
}

/** Follows links, but not one that leads back to a folder `above`. */
function walk(folder: string, above: readonly string[]): string[] {
  const real = realpathSync(folder);
  if (above.includes(real)) return [];
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = join(folder, entry.name);
    if (entry.name.startsWith('.') || (entry.isSymbolicLink() && !existsSync(path))) return [];
    const target = entry.isSymbolicLink() ? statSync(path) : entry;
    if (target.isDirectory()) return walk(path, [...above, real]).map((name) => `${entry.name}/${name}`);
    return target.isFile() ? [entry.name] : [];
  });
}

export function isInside(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way !== '..' && !way.startsWith(`..${sep}`) && !isAbsolute(way);
}

/** The nearest folder with a package.json, from `folder` up. */
export function packageAbove(folder: string): string | undefined {
  if (existsSync(join(folder, 'package.json'))) return folder;
  return dirname(folder) === folder ? undefined : packageAbove(dirname(folder));
}
