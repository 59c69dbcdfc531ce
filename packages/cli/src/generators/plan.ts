import { readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import type { GeneratorPlan } from 'fastr';
import { badValue, FastrError } from '#common';
import { isFile, isInside, listFiles, readText } from '#loader';
import { nameIn } from '../sources.ts';
import { paint, type Style } from '../terminal.ts';
import { isTaken, writeAll } from './disk.ts';

export interface PlanFlags {
  force?: boolean;
  dryRun?: boolean;
}

type Verb = 'create' | 'update' | 'overwrite' | 'identical';

const STYLES: Record<Verb, Style> = {
  create: 'green',
  update: 'cyan',
  overwrite: 'yellow',
  identical: 'dim',
};

/** All that a generator means to write. Nothing touches the disk until the whole of it is known to fit. */
export class Plan implements GeneratorPlan {
  readonly root: string;
  readonly #changes = new Map<string, { verb: Verb; content: string }>();
  readonly #notes = new Set<string>();

  constructor(root: string) {
    this.root = root;
  }

  /** A file as it will be once the plan is carried out, with its own line ends. */
  read(given: string): string | undefined {
    const file = this.#nameOf(given);
    const path = join(this.root, file);
    return this.#changes.get(file)?.content ?? (isFile(path) ? readFileSync(path, 'utf8') : undefined);
  }

  /** The files in a folder, as they will be. */
  list(folder: string): string[] {
    const planned = [...this.#changes.keys()].filter((file) => file.startsWith(`${folder}/`));
    return [...listFiles(join(this.root, folder)), ...planned.map((file) => file.slice(folder.length + 1))];
  }

  /** A file that belongs to what is being generated. */
  create(given: string, content: string): Verb {
    const file = this.#nameOf(given);
    const path = join(this.root, file);
    const isSame = isFile(path) && readText(path) === content;
    const verb = isSame ? 'identical' : isTaken(path) ? 'overwrite' : 'create';
    this.#set(file, verb, content);
    return verb;
  }

  /** A file that generated code shares. Once it is there it is the app's own, and even `--force` leaves it. */
  provide(file: string, content: string): void {
    if (this.read(file) === undefined) this.create(file, content);
  }

  /** An addition to a file of the app's. */
  update(given: string, content: string): void {
    const file = this.#nameOf(given);
    const { verb = 'update', content: earlier } = this.#changes.get(file) ?? {};
    this.#set(file, verb === 'identical' && content !== earlier ? 'update' : verb, content);
  }

  /** Something for the user to do next. */
  note(text: string): void {
    this.#notes.add(text);
  }

  /** `wayRound` is what the user can do about a file in the way, besides overwriting it. */
  carryOut({ force, dryRun }: PlanFlags, wayRound = 'Choose another name'): void {
    const changes = [...this.#changes];
    const inTheWay = changes.filter(([, { verb }]) => verb === 'overwrite').map(([file]) => `  ${file}\n`);
    if (inTheWay.length > 0 && !force) {
      throw new FastrError(
        'FASTR_FILE_EXISTS',
        `Nothing was written, because these files exist and differ:\n${inTheWay.join('')}${wayRound},`,
        'or add --force to overwrite them.',
      );
    }
    const writes = changes.filter(([, { verb }]) => verb !== 'identical');
    if (!dryRun)
      writeAll(this.root, Object.fromEntries(writes.map(([file, { content }]) => [file, content])));

    for (const [file, { verb }] of changes) console.log(`${paint(STYLES[verb], verb.padStart(11))}  ${file}`);
    const notes = dryRun ? ['This was a dry run: nothing was written.'] : [...this.#notes];
    if (notes.length > 0) console.log(`\n${notes.join('\n')}`);
  }

  /** One spelling for each file, since plugins' generators build paths from what the user types. */
  #nameOf(file: string): string {
    const path = resolve(this.root, file);
    if (isInside(this.root, path)) return nameIn(this.root, path);
    throw new FastrError(
      'FASTR_CANNOT_WRITE',
      `${file} is outside the app, so nothing was written.`,
      "A generator's paths start from the app's root, and stay inside it.",
    );
  }

  #set(file: string, verb: Verb, content: string): void {
    if (typeof content !== 'string') throw badValue(`The content of ${file}`, content, 'a string');
    this.#changes.set(file, { verb, content });
  }
}
