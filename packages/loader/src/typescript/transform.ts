import { pathToFileURL } from 'node:url';
import type * as Esbuild from 'esbuild';
import { type TransformOptions, type TransformResult, transformSync } from 'oxc-transform';
import { lazy } from '#common';
import { readText } from '../files.ts';
import { pointAt } from '../source-locations.ts';
import type { CompilerOptions } from './projects.ts';

export const NEEDS_COMPILING = /\.(m?ts|[jt]sx)$/;

const TARGET = `node${process.versions.node}`;
const BEFORE_CLASS_FIELDS = /^es(3|5|6|201\d|202[01])$/i;
/** As they stand in Oxc's output. */
const ACCESSOR_OR_NAMESPACE = /\baccessor\s|^\(function\(_/m;

const esbuild = lazy<typeof Esbuild>('esbuild');

/**
 * A file as JavaScript, with a map back to its lines. Oxc loads in a tenth of esbuild's time and needs no second
 * process, so esbuild gets only what takes helper code or more of tsconfig.json: decorators, `using` and JSX.
 * It also gets what Oxc warns of, and namespaces: Oxc does not share exports between two blocks of one, in silence.
 */
export function compile(file: string, options: CompilerOptions): string {
  const source = readText(file);
  const { code, map, helpersUsed, errors } = transform(file, source, {
    target: TARGET,
    sourcemap: true,
    decorator: { legacy: true },
    typescript: { onlyRemoveTypeImports: options.verbatimModuleSyntax ?? false },
  });
  const definesFields = options.useDefineForClassFields ?? !BEFORE_CLASS_FIELDS.test(options.target ?? '');
  const isPlain = definesFields && Object.keys(helpersUsed).length === 0 && !file.endsWith('x');
  if (isPlain && errors.length === 0 && !ACCESSOR_OR_NAMESPACE.test(code))
    return withMap(code, map as object, file);

  const lowered = esbuild().transformSync(source, {
    loader: file.endsWith('x') ? 'tsx' : 'ts',
    target: TARGET,
    keepNames: true,
    sourcefile: file,
    sourcemap: true,
    tsconfigRaw: JSON.stringify({ compilerOptions: options }),
  });
  return withMap(lowered.code, JSON.parse(lowered.map), file);
}

/** Throws a syntax error that points at its line, if `file` has one. */
export function checkSyntax(file: string): void {
  transform(file, readText(file), {});
}

function transform(file: string, source: string, options: TransformOptions): TransformResult {
  const result = transformSync(file, source, { sourceType: 'module', ...options });
  const fault = result.errors.find(({ severity }) => String(severity) === 'Error');
  if (!fault) return result;
  // Oxc counts bytes, and the last of its labels is the latest place: the second of two declarations, say.
  const offset = Math.max(0, ...fault.labels.map(({ start }) => start));
  const before = Buffer.from(source.trimEnd()).subarray(0, offset).toString().split('\n');
  const message = [fault.message, fault.helpMessage].filter(Boolean).join('. ');
  throw pointAt(new SyntaxError(message), file, before.length, (before.at(-1) as string).length + 1);
}

function withMap(code: string, map: object, file: string): string {
  const json = JSON.stringify({ ...map, sources: [pathToFileURL(file).href], sourcesContent: undefined });
  return `${code}\n//# sourceMappingURL=data:application/json;base64,${Buffer.from(json).toString('base64')}\n`;
}
