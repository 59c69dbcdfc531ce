// The loader's rules, for a tool that loads an app's files without Node's hooks.
import { projectOf } from './projects.ts';
import { compile, NEEDS_COMPILING } from './transform.ts';

export { addProject } from './projects.ts';
export { findByAppAlias, findImport } from './resolution.ts';

/** `file` as JavaScript and a source map, unless it runs as it is. */
export function compileSource(file: string): { code: string; map: string } | undefined {
  if (!NEEDS_COMPILING.test(file)) return undefined;
  const compiled = compile(file, projectOf(file).options);
  const map = JSON.parse(Buffer.from(compiled.slice(compiled.lastIndexOf(',') + 1), 'base64').toString());
  return {
    code: compiled.slice(0, compiled.lastIndexOf('//# sourceMappingURL=')),
    // Vite would take a file URL for a relative path.
    map: JSON.stringify({ ...map, sources: [file] }),
  };
}
