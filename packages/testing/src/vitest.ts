import { isAbsolute, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Plugin } from 'vitest/config';
import { loadCompiler } from '#loader';

const { addProject, compileSource, findByAppAlias, findImport } = await loadCompiler();

const SETUP_FILE = fileURLToPath(new URL('vitest-setup.js', import.meta.url));
const OWN_FOLDER = fileURLToPath(new URL('..', import.meta.url));
const QUERY = /\?.*/;
const AS_ASSET = /[?&](raw|url)\b/;

// With no `include`, a file that no test loads would be missing from the report. Tasks run in threads of their own,
// which Vitest does not measure, so they would pass for untested.
const COVERED = {
  include: ['{app,custom,lib}/**/*.{ts,mts,tsx,js,mjs,jsx}'],
  exclude: ['**/*.d.ts', 'app/tasks/**'],
};

/**
 * Has Vitest load the app that `testApp()` boots, by Fastr's rules, so that `vi.mock` and coverage reach all of it.
 *
 * @example
 * export default defineConfig({ plugins: [fastr()] });
 */
export default function fastr(): Plugin {
  return {
    name: 'fastr',
    enforce: 'pre',

    config(config) {
      // First, and not beside the others, since one of the app's own setup files may boot it.
      const { setupFiles = [], sequence, coverage } = config.test ?? {};
      config.test = {
        ...config.test,
        setupFiles: [SETUP_FILE, setupFiles].flat(),
        sequence: { setupFiles: 'list', ...sequence },
      };
      return {
        // `load` has compiled the files already.
        oxc: false,
        resolve: { dedupe: ['fastr'] },
        test: {
          // Node loads the packages, and Fastr where it is only linked, so there is one copy of each class.
          server: { deps: { external: [/\/node_modules\//, new RegExp(`^${literal(OWN_FOLDER)}`)] } },
          coverage: coverage?.include ? {} : COVERED,
        },
      };
    },

    configResolved: ({ root }) => addProject(root),

    // No import leads from a test to the files that the boot finds by name, so watch mode would miss their changes.
    configureVitest({ vitest, project }) {
      const root = literal(project.config.root);
      vitest.config.forceRerunTriggers.push(`${root}/{app,custom,lib,db/migrations}/**`);
    },

    async resolveId(specifier, importer, options) {
      if (!importer || !isAbsolute(importer)) return undefined;
      const idOf = (file: string | undefined) =>
        file && withSlashes(file) + (QUERY.exec(specifier)?.[0] ?? '');
      return (
        idOf(findImport(specifier, importer)) ??
        (await this.resolve(specifier, importer, { ...options, skipSelf: true })) ??
        idOf(findByAppAlias(specifier, importer))
      );
    },

    load: (id) => (isAbsolute(id) && !AS_ASSET.test(id) ? compileSource(id.replace(QUERY, '')) : undefined),
  };
}

/** Vite writes paths so on Windows too. */
function withSlashes(path: string): string {
  return path.replaceAll(sep, '/');
}

/** A path as it must be written in a regular expression or a glob. */
function literal(path: string): string {
  return withSlashes(path).replace(/[$()*+.?[\\\]^{|}]/g, '\\$&');
}
