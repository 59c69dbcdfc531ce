import { join, sep } from 'node:path';
import { createPathsMatcher, parseTsconfig } from 'get-tsconfig';
import type { Boot } from '#boot';
import { isInside } from '#loader';
import { nameIn, sourcesWithPlugins } from '../sources.ts';
import type { Shadow } from './shadow.ts';

const TYPESCRIPT = /(?<!\.d)\.(m?ts|tsx)$/;
const TEST = /\.(test|spec)\.\w+$|^tests?\//;

/** What the shadow copy is made from. */
export interface Project {
  /** The TypeScript of the app and its plugins, without tests. */
  readonly sources: string[];
  /** Their declaration files. */
  readonly declarations: string[];
  /** Whatever else those may import, but for packages. */
  readonly others: string[];
  readonly aliases: (specifier: string) => string[];
  readonly compilerOptions: object;
}

/** `read` are the files that the app's own tsc read. */
export function projectOf(
  { config: { root }, folders }: Boot,
  read: readonly string[],
  shadow: Shadow,
): Project {
  const homes = [root, ...folders.plugins.map(({ path }) => path)];
  const isOwn = (file: string): boolean =>
    homes.some((home) => isInside(home, file) && !nameIn(home, file).split('/').includes('node_modules'));
  // A plugin's controllers are found at boot, and no import leads tsc to them.
  const loaded = sourcesWithPlugins(folders, 'app', 'lib');
  const files = [...new Set([...read, ...loaded.map((file) => join(root, file))])];
  const sources = new Set(
    files.filter((file) => isOwn(file) && TYPESCRIPT.test(file) && !TEST.test(nameIn(root, file))),
  );

  const path = join(root, 'tsconfig.json');
  const config = parseTsconfig(path);
  const aliases = createPathsMatcher({ path, config }) ?? (() => []);
  const { paths = {}, baseUrl } = config.compilerOptions ?? {};
  const patterns = [...Object.keys(paths), ...(baseUrl ? ['*'] : [])];
  const isDeclaration = (file: string): boolean => /\.d\.[cm]?ts$/.test(file);
  return {
    sources: [...sources],
    declarations: files.filter((file) => isOwn(file) && isDeclaration(file)),
    others: files.filter(
      (file) =>
        !sources.has(file) &&
        (isOwn(file) || !(isDeclaration(file) || file.includes(`${sep}node_modules${sep}`))),
    ),
    aliases,
    compilerOptions: {
      // As they are, the aliases would lead back to the originals.
      paths: Object.fromEntries(
        patterns.map((pattern) => [
          pattern,
          aliases(pattern).flatMap((target) => [shadow.pathOf(target), target]),
        ]),
      ),
      noUncheckedIndexedAccess: false,
      noUnusedLocals: false,
      noUnusedParameters: false,
      noCheck: false,
      skipLibCheck: true,
      // Each of these would have tsc refuse files outside the app's folder, or write there.
      composite: false,
      incremental: false,
      declaration: false,
      declarationMap: false,
      isolatedDeclarations: false,
      emitDeclarationOnly: false,
      declarationDir: null,
      tsBuildInfoFile: null,
      rootDir: null,
      outDir: null,
    },
  };
}
