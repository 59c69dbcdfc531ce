import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import type { HttpRequest, Reply } from 'fastr';

interface Script {
  readonly text: Buffer;
  compressed?: Buffer;
}

export const PREFIX = '/_live';

let loaded: { version: string; scripts: Map<string, Script> } | undefined;

/** The scripts import one another by relative names, so the version is a folder. */
export function scriptUrl(): string {
  return `${PREFIX}/${load().version}/page.js`;
}

export function scriptReply({ path, headers }: HttpRequest): Reply | undefined {
  if (!path.startsWith(`${PREFIX}/`)) return undefined;
  const [, version, name = ''] = /^\/\w+\/(\w+)\/([\w.]+)$/.exec(path) ?? [];
  const script = load().scripts.get(name);
  if (!script) return undefined;
  const common = {
    'content-type': 'text/javascript; charset=utf-8',
    // A page from before a deploy still gets its scripts, but must not keep them.
    'cache-control': version === load().version ? 'public, max-age=31536000, immutable' : 'no-cache',
    vary: 'Accept-Encoding',
  };
  if (!/\bgzip\s*(,|$)/.test(String(headers['accept-encoding']))) return [200, common, script.text];
  script.compressed ??= process.getBuiltinModule('node:zlib').gzipSync(script.text);
  return [200, { ...common, 'content-encoding': 'gzip' }, script.compressed];
}

function load(): NonNullable<typeof loaded> {
  if (loaded) return loaded;
  const files = {
    'page.js': new URL('browser/page.js', import.meta.url),
    'morph.js': new URL('browser/morph.js', import.meta.url),
    'fields.js': new URL('browser/fields.js', import.meta.url),
    'turbo.js': createRequire(import.meta.url).resolve('@hotwired/turbo/dist/turbo.es2017-esm.js'),
  };
  const scripts = new Map(Object.entries(files).map(([name, file]) => [name, { text: readFileSync(file) }]));
  const hash = createHash('sha256');
  for (const { text } of scripts.values()) hash.update(text);
  loaded = { version: hash.digest('hex').slice(0, 12), scripts };
  return loaded;
}
