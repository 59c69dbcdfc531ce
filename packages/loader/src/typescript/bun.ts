// Bun compiles TypeScript itself and has no module hooks. A plugin gives it the same rules for finding a file.
import type { ResolveFnOutput, ResolveHook } from 'node:module';
import { dirname, isAbsolute } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { pointAt } from '../source-locations.ts';

interface Import {
  readonly path: string;
  readonly importer: string;
  readonly kind: string;
}

interface Build {
  onResolve(which: { filter: RegExp }, find: (wanted: Import) => { path: string } | undefined): void;
}

declare const Bun: {
  plugin(plugin: { name: string; setup(build: Build): void }): void;
  resolveSync(specifier: string, folder: string): string;
};

let isAskingBun = false;

/** Gives what stands for `import.meta.resolve`, through which the hook takes its messages. */
export function installOnBun(resolve: ResolveHook): (specifier: string) => string {
  const urlOf = (specifier: string, parentURL = import.meta.url): string => {
    const context = { parentURL, conditions: [], importAttributes: {}, importAssertions: {} };
    return (resolve(specifier, context, askBun) as ResolveFnOutput).url;
  };
  const find = ({ path, importer, kind }: Import): { path: string } | undefined => {
    if (isAskingBun || !isAbsolute(importer) || kind.startsWith('require')) return undefined;
    const url = urlOf(path, pathToFileURL(importer).href);
    return url.startsWith('file:') ? { path: fileURLToPath(url) + new URL(url).search } : undefined;
  };
  Bun.plugin({ name: 'fastr', setup: (build) => build.onResolve({ filter: /./ }, find) });
  return urlOf;
}

/** Bun reports what it cannot parse with no stack, and several faults as one error that names none of them. */
export function asSyntaxError(error: unknown): unknown {
  const first = error instanceof AggregateError ? error.errors[0] : error;
  if (first?.name !== 'BuildMessage' || !first.position) return error;
  const { file, line, column } = first.position;
  return pointAt(new SyntaxError(first.message), file, line, column);
}

function askBun(specifier: string, context?: { parentURL?: string }): ResolveFnOutput {
  isAskingBun = true;
  try {
    const found = Bun.resolveSync(specifier, dirname(fileURLToPath(context?.parentURL as string)));
    const [, file = '', query = ''] = /^([^?]*)(.*)/s.exec(found) ?? [];
    return { url: isAbsolute(file) ? pathToFileURL(file).href + query : found };
  } catch (error) {
    // Its own errors take no new message or stack.
    const { message, code } = error as NodeJS.ErrnoException;
    throw Object.assign(new Error(message), { code });
  } finally {
    isAskingBun = false;
  }
}
