// It imports nothing of Fastr's, since it runs before all of that is loaded.
import nodeModule, { createRequire, type ResolveFnOutput, type ResolveHook } from 'node:module';

const OWN_FOLDER = new URL('..', import.meta.url).href;
const OWN_FILE = /^\.\.?\/.*\.js$/;
const SAME_EVERYWHERE = /^(node:|#|fastr(\/|$))/;

const resolved = new Map<string, ResolveFnOutput>();

/** Loads these entries of Fastr's in the quickest way that this Node has. Loading is most of a start. */
export function preload(entries: string[]): void {
  if (!process.features.require_module) return;
  // Where `require` can load ES modules, it reads them in one go. `import` takes several turns for each file, and
  // on Node 20 a trip to another thread too, once the hooks for the app's TypeScript are in.
  const require = createRequire(import.meta.url);
  for (const entry of entries) require(entry);
}

/**
 * For each of the thousand imports between Fastr's files, Node would ask the disk about the file, its real path
 * and its package.json. The build has settled all that.
 */
export function shortenOwnImports(): void {
  if (Number.parseInt(process.versions.node, 10) < 26 || process.versions.bun) return;
  Reflect.get(nodeModule, 'registerHooks')({ resolve });
}

const resolve: ResolveHook = (specifier, context, next) => {
  const { parentURL, conditions } = context;
  if (!parentURL?.startsWith(OWN_FOLDER) || [...conditions].includes('require'))
    return next(specifier, context);
  if (OWN_FILE.test(specifier)) {
    return { url: new URL(specifier, parentURL).href, format: 'module', shortCircuit: true };
  }
  if (!SAME_EVERYWHERE.test(specifier)) return next(specifier, context);
  const result = resolved.get(specifier) ?? {
    ...(next(specifier, context) as ResolveFnOutput),
    shortCircuit: true,
  };
  resolved.set(specifier, result);
  return result;
};
