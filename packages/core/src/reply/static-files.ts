import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { join, sep } from 'node:path';
import { describe, FastrError, type Maybe, suggest, then } from '#common';
import { isFile } from '#loader';
import type { HttpRequest } from '../http/request.ts';
import { segmentsOf } from '../http/url.ts';
import { type FoundFile, fileReply, findFile, unlessMissing } from './file-reply.ts';
import type { Reply } from './reply.ts';

// What is known of the disk is believed for this long.
const FRESH_MS = 500;
const LARGEST_KEPT_FILE = 512 * 1024;
// Bundles are often larger than that, and compress() can compress only a kept file once and for all.
const LARGEST_KEPT_CODE = 8 * 1024 ** 2;
// Hashing holds up every request, so a larger file's digest is made of its size and date.
const LARGEST_HASHED_FILE = LARGEST_KEPT_CODE;
const CODE = /^text\/(javascript|css)|^application\/wasm/;
const CACHE_BYTES = 32 * 1024 ** 2;
// Counted for each entry besides its bytes, so that empty files cannot fill the cache without end.
const ENTRY_BYTES = 2048;

interface Entry {
  readonly file: FoundFile;
  readonly name: string;
  checkedAt: number;
}

/** The files of `public/`. A request that is for none of them costs one look-up in memory. */
export class StaticFiles {
  readonly #folders: readonly string[];
  readonly #links: readonly string[];
  /** By request path, least recently checked first. */
  readonly #cache = new Map<string, Entry>();
  readonly #loading = new Map<string, Promise<Entry | undefined>>();
  readonly #digests = new Map<string, { digest: string; version: string; checkedAt: number }>();
  #cachedBytes = 0;
  #topNames = new Set<string>();
  #listedAt = -Infinity;

  /** The first of `folders` that has a file wins. `links` are the paths in the app's own that may lead elsewhere. */
  constructor(folders: readonly string[], links: readonly string[]) {
    this.#links = links.map((link) => link.normalize()).sort();
    this.#folders = folders;
  }

  serve(request: HttpRequest): Maybe<Reply | undefined> {
    const { path } = request;
    const now = performance.now();
    if (!this.#mayHave(path, now)) return undefined;
    const cached = this.#cache.get(path);
    const entry = cached && now - cached.checkedAt < FRESH_MS ? cached : this.#loadOnce(path);
    return then(
      entry,
      (found) => found && fileReply(request, found.file, this.#cacheControl(request, found)),
    );
  }

  /** A URL that changes with the file's content, so that browsers can keep it for good. */
  assetUrl(given: string): string {
    const name = String(given).replace(/^\//, '');
    const digest = this.#digestOf(name);
    if (digest === undefined) {
      // Only its own folder: a walk of all public/ would hold up every request, and may go round a link.
      const folder = name.slice(0, name.lastIndexOf('/') + 1);
      const neighbours = this.#folders
        .flatMap((root) => namesIn(join(root, folder)))
        .map((other) => folder + other);
      throw new FastrError(
        'FASTR_NO_ASSET',
        `asset() found no file ${describe(name)} in public/.`,
        suggest(
          name,
          neighbours.filter((other) => isPublic(other.split('/'))),
          'Put the file there.',
        ),
      );
    }
    return `/${name.split('/').map(encodeURIComponent).join('/')}?v=${digest}`;
  }

  /** Looks at the disk again for the next request, however lately it has. */
  expire(): void {
    this.#listedAt = -Infinity;
    for (const known of [...this.#cache.values(), ...this.#digests.values()]) known.checkedAt = -Infinity;
  }

  #cacheControl({ url, path }: HttpRequest, { name, file }: Entry): string {
    const isCurrent =
      url.startsWith('?v=', path.length) &&
      url.slice(path.length + 3) === this.#digestOf(name) &&
      this.#digests.get(name)?.version === versionOf(file.stats);
    return isCurrent ? 'public, max-age=31536000, immutable' : 'public, max-age=0';
  }

  #digestOf(name: string): string | undefined {
    const now = performance.now();
    const known = this.#digests.get(name);
    if (known && now - known.checkedAt < FRESH_MS) return known.digest;
    const path = this.#folders.map((folder) => join(folder, name)).find(isFile);
    if (!path || !isPublic(name.split('/'))) return undefined;
    const stats = statSync(path);
    const version = versionOf(stats);
    const digest = known?.version === version ? known.digest : digestOf(path, stats);
    this.#digests.set(name, { digest, version, checkedAt: now });
    return digest;
  }

  #mayHave(path: string, now: number): boolean {
    if (now - this.#listedAt >= FRESH_MS) {
      this.#listedAt = now;
      try {
        this.#topNames = new Set(this.#folders.flatMap(namesIn));
      } catch {
        // Every GET comes this way, so with no descriptor left, or a failing disk, the last listing serves.
      }
    }
    const end = path.indexOf('/', 1);
    const first = end < 0 ? path.slice(1) : path.slice(1, end);
    return this.#topNames.has(first || 'index.html') || first.includes('%');
  }

  #loadOnce(path: string): Promise<Entry | undefined> {
    const loading = this.#loading.get(path) ?? this.#load(path).finally(() => this.#loading.delete(path));
    this.#loading.set(path, loading);
    return loading;
  }

  async #load(path: string, retries = 3): Promise<Entry | undefined> {
    const checkedAt = performance.now();
    const found = await this.#find(segmentsOf(path));
    const previous = this.#cache.get(path)?.file;
    this.#forget(path);
    if (!found) return undefined;

    const { file } = found;
    if (previous?.path === file.path && versionOf(previous.stats) === versionOf(file.stats)) {
      file.bytes = previous.bytes;
    } else if (file.stats.size <= (CODE.test(file.type) ? LARGEST_KEPT_CODE : LARGEST_KEPT_FILE)) {
      file.bytes = await readFile(file.path).catch(unlessMissing);
      // It is being written or removed at this moment, so its size and ETag are not those of these bytes.
      if (file.bytes?.length !== file.stats.size) {
        file.bytes = undefined;
        return retries > 0 ? this.#load(path, retries - 1) : { ...found, checkedAt };
      }
    }
    const entry = { ...found, checkedAt };
    this.#cache.set(path, entry);
    this.#cachedBytes += costOf(entry);
    for (const oldest of this.#cache.keys()) {
      if (this.#cachedBytes <= CACHE_BYTES) break;
      this.#forget(oldest);
    }
    return entry;
  }

  async #find(segments: string[]): Promise<{ file: FoundFile; name: string } | undefined> {
    if (!isPublic(segments)) return undefined;
    const given = segments.join('/');
    // An accent is one character or two, depending on the system that named the file or wrote the link.
    for (const name of new Set([given, given.normalize('NFC'), given.normalize('NFD')])) {
      let file = await this.#findBehindLink(name);
      for (const folder of this.#folders) file ??= await findFile(folder, name);
      if (file === 'folder')
        return segments.at(-1) === 'index.html' ? undefined : this.#find([...segments, 'index.html']);
      if (!file) continue;
      // A link inside public/ may lead to a dotfile there.
      return isPublic(file.realName.split(sep)) ? { file, name } : undefined;
    }
    return undefined;
  }

  /** What the link leads to is a root of its own, so a further link inside that cannot lead out again. */
  async #findBehindLink(name: string): ReturnType<typeof findFile> {
    const link = this.#links.findLast((path) => `${name.normalize()}/`.startsWith(`${path}/`));
    if (link === undefined) return undefined;
    const [own = ''] = this.#folders;
    const file = await findFile(join(own, ...name.split('/', link.split('/').length)), join(own, name));
    return typeof file === 'object' ? { ...file, realName: join(link, file.realName) } : file;
  }

  #forget(path: string): void {
    const entry = this.#cache.get(path);
    if (entry) this.#cachedBytes -= costOf(entry);
    this.#cache.delete(path);
  }
}

/** A build may remove the folder at any moment, and that must not fail a request for a route. */
function namesIn(folder: string): string[] {
  try {
    return existsSync(folder) ? readdirSync(folder) : [];
  } catch (error) {
    return unlessMissing(error) ?? [];
  }
}

export function isPublic(segments: string[]): boolean {
  return segments.every(
    (segment, index) => /^[^./\\][^/\\]*$/.test(segment) || (index === 0 && segment === '.well-known'),
  );
}

/** ctime also moves when a file is replaced by one of the same size and date. */
function versionOf({ size, mtimeMs, ctimeMs }: FoundFile['stats']): string {
  return `${size} ${mtimeMs} ${ctimeMs}`;
}

function digestOf(path: string, { size, mtimeMs }: FoundFile['stats']): string {
  const content = size > LARGEST_HASHED_FILE ? `${size} ${mtimeMs}` : readFileSync(path);
  return createHash('sha256').update(content).digest('hex').slice(0, 16);
}

function costOf({ file }: Entry): number {
  return ENTRY_BYTES + (file.bytes?.length ?? 0);
}
