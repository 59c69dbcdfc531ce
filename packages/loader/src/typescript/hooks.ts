// Node's module hooks. They run in this thread or, on older Nodes, in one of their own, so each serves both ways.
import type { LoadHook, ResolveFnOutput, ResolveHook } from 'node:module';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { attempt, then } from '#common';
import { readBytes } from '../files.ts';
import { currentSnapshot } from '../snapshot.ts';
import { isAppFile } from '../source-locations.ts';
import { ImportGraph } from './import-graph.ts';
import { MESSAGE_SCHEME, type Message, packMessage, unpackMessage } from './messages.ts';
import { addProject, projectOf } from './projects.ts';
import { explainMissing, FASTR, findByAppAlias, findImport, findModuleFile } from './resolution.ts';
import { checkSyntax, compile, NEEDS_COMPILING } from './transform.ts';

let graph: ImportGraph | undefined;

export const resolve: ResolveHook = (specifier, context, next) => {
  if (specifier.startsWith(MESSAGE_SCHEME)) {
    return { url: packMessage(answer(unpackMessage(specifier) as Message)), shortCircuit: true };
  }
  if ([...context.conditions].includes('require')) return next(specifier, context);
  const importer = sourceFileOf(context.parentURL);
  // A linked package has no Fastr above it, or one for its own tests. An app's classes must all come from this copy.
  const parentURL = FASTR.test(specifier) ? import.meta.url : context.parentURL;
  // Fastr imports an app's files by URL. Whatever else it or a package's JavaScript imports is for Node alone to find.
  if (!importer && !specifier.startsWith('file:')) return next(specifier, { ...context, parentURL });

  // The file may have gone since the snapshot was taken.
  const question = `import ${specifier} ${importer}`;
  const known = currentSnapshot()?.get(question) as ResolveFnOutput | undefined;
  if (known) return { ...finish(known, importer), shortCircuit: true };

  const found = importer && !FASTR.test(specifier) && findImport(specifier, importer);
  const resolved = attempt(
    () => next(found ? urlOf(found, specifier) : specifier, { ...context, parentURL }),
    (error) => {
      const { code, url } = error as { code?: string; url?: string };
      if (!importer || (code !== 'ERR_MODULE_NOT_FOUND' && !FASTR.test(specifier))) throw error;
      // The `imports` of package.json may lead to a .js that is written as .ts.
      const findSource = () =>
        url?.startsWith('file:') ? findModuleFile(fileURLToPath(url)) : findByAppAlias(specifier, importer);
      const source = findSource();
      if (source) return next(urlOf(source, specifier), context);
      graph?.noteFailure(importer, () => findImport(specifier, importer) ?? findSource());
      throw explainMissing(error as Error, specifier, importer);
    },
  );
  return then(resolved, (result) => {
    if (isAppFile(fileOf(result.url) ?? 'node:')) currentSnapshot()?.set(question, result);
    return finish(result, importer);
  });
};

export const load: LoadHook = (url, context, next) => {
  if (!url.startsWith('file:')) return next(url, context);
  const file = fileURLToPath(url);
  if (NEEDS_COMPILING.test(file)) {
    return { format: 'module', source: compile(file, projectOf(file).options), shortCircuit: true };
  }
  // Node reports a module's syntax error with no file or line.
  if (/\.m?js$/.test(file) && context.format === 'module' && isAppFile(file)) checkSyntax(file);
  const { format } = context;
  if (currentSnapshot() && isAppFile(file) && (format === 'module' || format === 'json'))
    return { format, source: readBytes(file), shortCircuit: true };
  return next(url, context);
};

function finish(result: ResolveFnOutput, importer: string | undefined): ResolveFnOutput {
  const file = fileOf(result.url);
  if (!file) return result;
  const url = graph && isAppFile(file) ? graph.noteImport(result.url, file, importer) : result.url;
  return { ...result, url, ...(file.endsWith('.json') && { importAttributes: { type: 'json' } }) };
}

function answer(message: Message): unknown[] {
  if ('snapshot' in message) return [...(currentSnapshot() ?? [])];
  if ('expire' in message) return graph?.expire(message.expire) ?? [];
  if ('list' in message) return graph?.files ?? [];
  if (message.isReloadable) graph ??= new ImportGraph();
  addProject(message.root);
  return [];
}

/** A file that imports by TypeScript's rules: the app's, a linked package's, or an installed one's TypeScript. */
function sourceFileOf(url: string | undefined): string | undefined {
  const file = fileOf(url);
  return file && (isAppFile(file) || NEEDS_COMPILING.test(file)) ? file : undefined;
}

function fileOf(url: string | undefined): string | undefined {
  return url?.startsWith('file:') ? fileURLToPath(url) : undefined;
}

function urlOf(file: string, specifier: string): string {
  return pathToFileURL(file).href + (/\?.*/.exec(specifier)?.[0] ?? '');
}
