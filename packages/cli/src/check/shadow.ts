import {
  copyFileSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  realpathSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve, sep } from 'node:path';
import { isFile } from '#loader';
import type { Rendering } from './inline-views.ts';
import type { Origin, Piece } from './rewrite.ts';
import { firstIndex } from './script.ts';
import { type Diagnostic, runTsc } from './types.ts';

const LINE_END = /\r\n|[\n\r\u2028\u2029]/g;

/** An error of tsc's, at `offset` in a piece. */
export interface Finding extends Diagnostic {
  /** Where the piece is a view's. */
  readonly rendering?: Rendering;
  readonly origin: Origin | undefined;
  readonly offset: number;
}

/** A changed copy of the app for tsc to read. It is among the system's temporary files, where nothing serves or watches it. */
export class Shadow {
  readonly #root: string;
  readonly #folder = realpathSync(mkdtempSync(join(tmpdir(), 'fastr-check-')));
  readonly #made = new Set<string>();
  readonly #written = new Map<string, readonly Piece[]>();

  constructor(root: string) {
    this.#root = root;
    process.once('exit', this.remove);
    // As in a running app, a linked plugin may use the app's packages.
    this.#linkPackages(root, this.#folder);
  }

  /** The whole path is kept, so that relative imports hold. `node_modules` is renamed, since that name is a link to the original. */
  pathOf(original: string): string {
    const parts = resolve(original).replace(':', '').split(sep);
    return join(
      this.#folder,
      'copy',
      ...parts.map((part) => (part === 'node_modules' ? '_node_modules' : part)),
    );
  }

  /** A type that stands for the copy of a module. */
  importOf(original: string): string {
    return `import(${JSON.stringify(
      this.pathOf(original)
        .replaceAll(sep, '/')
        .replace(/\.(m?)tsx?$/, '.$1js'),
    )})`;
  }

  copy(original: string): void {
    this.#makeFolder(dirname(original));
    copyFileSync(original, this.pathOf(original));
  }

  write(original: string, pieces: readonly Piece[]): void {
    this.#makeFolder(dirname(original));
    writeFileSync(this.pathOf(original), pieces.map(({ text }) => text).join(''));
    this.#written.set(this.pathOf(original), pieces);
  }

  /** Runs tsc on the copies of `files`, with the app's options and these. */
  async check(tsc: string, files: readonly string[], compilerOptions: object): Promise<Finding[]> {
    const cwd = this.pathOf(this.#root);
    const config = {
      extends: join(this.#root, 'tsconfig.json'),
      compilerOptions,
      files: files.map((file) => this.pathOf(file)),
      include: [],
    };
    writeFileSync(join(cwd, 'tsconfig.json'), JSON.stringify(config));
    const { diagnostics } = await runTsc(tsc, cwd);
    const finders = new Map<string, ReturnType<typeof finderIn>>();
    return diagnostics.map((diagnostic) => {
      const path = resolve(cwd, diagnostic.file);
      const find = finders.get(path) ?? finderIn(this.#written.get(path) ?? []);
      finders.set(path, find);
      const message = diagnostic.message.replaceAll(`${cwd.replaceAll(sep, '/')}/`, '');
      return { ...diagnostic, message, ...find(diagnostic.line ?? 1, diagnostic.column ?? 1) };
    });
  }

  readonly remove = (): void => {
    process.off('exit', this.remove);
    rmSync(this.#folder, { recursive: true, force: true });
  };

  #makeFolder(original: string): void {
    if (this.#made.has(original)) return;
    this.#made.add(original);
    if (dirname(original) !== original) this.#makeFolder(dirname(original));
    const copy = this.pathOf(original);
    mkdirSync(copy, { recursive: true });
    this.#linkPackages(original, copy);
    if (isFile(join(original, 'package.json'))) this.copy(join(original, 'package.json'));
  }

  #linkPackages(original: string, copy: string): void {
    const packages = join(original, 'node_modules');
    if (existsSync(packages)) symlinkSync(packages, join(copy, 'node_modules'), 'junction');
  }
}

type Spot = Pick<Finding, 'rendering' | 'origin' | 'offset'>;

function finderIn(pieces: readonly Piece[]): (line: number, column: number) => Spot {
  const text = pieces.map((piece) => piece.text).join('');
  const lineStarts = [0, ...Array.from(text.matchAll(LINE_END), (end) => end.index + end[0].length)];
  const ends = endsOf(pieces);
  return (line, column) => spotIn(pieces, ends, (lineStarts[line - 1] ?? 0) + column - 1);
}

function spotIn(pieces: readonly Piece[], ends: readonly number[], at: number): Spot {
  const index = firstIndex(ends, (end) => end > at);
  const [origin, offset] = [pieces[index]?.origin, at - (ends[index - 1] ?? 0)];
  if (origin?.kind !== 'view') return { origin, offset };
  return { ...spotIn(origin.pieces, endsOf(origin.pieces), offset), rendering: origin.rendering };
}

function endsOf(pieces: readonly Piece[]): number[] {
  let end = 0;
  return pieces.map(({ text }) => {
    end += text.length;
    return end;
  });
}
