import { dirname, join } from 'node:path';
import type * as Pug from 'pug';
import type { Boot } from '#boot';
import { lazy } from '#common';
import { readText } from '#loader';
import { nameIn } from '../sources.ts';
import type { Place } from './mistake.ts';
import { Script } from './script.ts';

const pug = lazy<typeof Pug>('pug');

/** Past this many calls in one view, a mixin's body is left out, since nested calls multiply. */
const MOST_MIXIN_CALLS = 1000;

interface Located {
  filename: string;
  line: number;
  column?: number;
}

/** The members of Pug's nodes that hold code or other nodes. */
interface PugNode extends Located {
  type: string;
  nodes?: PugNode[];
  block?: PugNode;
  consequent?: PugNode;
  alternate?: PugNode;
  attrs?: (Located & { name: string; val: string | boolean })[];
  attributeBlocks?: (Located & { val: string })[];
  name: string;
  val: string;
  key?: string;
  obj: string;
  test: string;
  expr: string;
  args?: string;
  call?: boolean;
  buffer?: boolean;
  debug?: boolean;
  file?: { path: string; filename: string };
  filters?: unknown[];
  /** Ours: the view of another engine that it includes. */
  included?: string;
}

/** Pug's own parser joins a view with what it extends and includes. Its tree is written out as plain statements. */
export function scriptOfPug(root: string, file: string, views: Boot['runtime']['loaded']['views']): Script {
  const writer = new Writer(root);
  // An include leads where it does in a request: to the app's file of that name, or else a plugin's.
  const resolve = (name: string, from: string): string =>
    views.fileFor(join(name.trim().startsWith('/') ? views.path : dirname(from), name.trim()));
  // Before Pug pastes in a view of another engine as text.
  const markIncludes = (node: PugNode): PugNode => {
    const { type, file: target, filters = [] } = node;
    const isInclude = type.endsWith('Include') && target && filters.length === 0;
    const view = isInclude ? views.viewFor(resolve(target.path, target.filename)) : undefined;
    if (view && !view.file.endsWith('.pug'))
      Object.assign(node, { type: 'Code', file: undefined, block: undefined, included: view.name });
    for (const child of childrenOf(node)) markIncludes(child);
    return node;
  };
  const plugin = {
    resolve,
    postParse: markIncludes,
    read: (path: string): Buffer => Buffer.from(writer.read(path)),
    generateCode(tree: PugNode): string {
      writer.findMixins(tree);
      writer.write(tree);
      return '';
    },
  };
  const filename = join(root, file);
  const options = { filename, basedir: views.path, plugins: [plugin] };
  pug().compileClient(writer.read(filename), options);
  return writer.script;
}

function childrenOf({ nodes = [], block, consequent, alternate }: PugNode): PugNode[] {
  return [...nodes, block, consequent, alternate].flatMap((child) => child ?? []);
}

class Writer {
  readonly script = new Script();
  readonly #root: string;
  readonly #lines = new Map<string, string[]>();
  readonly #mixins = new Map<string, PugNode>();
  /** The calls being written, the nearest first. */
  #calls: PugNode[] = [];
  #callCount = 0;
  #hasComputedCall = false;

  constructor(root: string) {
    this.#root = root;
  }

  read(path: string): string {
    const text = readText(path);
    this.#lines.set(path, text.split(/\n|\r/));
    this.script.files.add(nameIn(this.#root, path));
    return text;
  }

  findMixins(node: PugNode): void {
    if (node.type === 'Mixin' && !node.call) this.#mixins.set(node.name, node);
    for (const child of childrenOf(node)) this.findMixins(child);
  }

  write(node: PugNode | undefined): void {
    if (!node) return;
    for (const attribute of node.attrs ?? []) {
      if (typeof attribute.val === 'string') this.#print(attribute.val, attribute, attribute.name.length);
    }
    for (const block of node.attributeBlocks ?? []) this.#print(block.val, block, '&attributes'.length);
    if (node.type === 'InterpolatedTag') this.#print(node.expr, node);

    if (node.included) this.#writeInclude(node);
    else if (node.type === 'Code') this.#writeCode(node);
    else if (node.type === 'Conditional') this.#writeConditional(node);
    else if (node.type === 'Each' || node.type === 'EachOf') this.#writeEach(node);
    else if (node.type === 'Mixin' && node.call) this.#writeCall(node);
    else if (node.type === 'Mixin') this.#mixins.set(node.name, node);
    else if (node.type === 'While') this.#statement(';while (', node.test, node, node.block);
    else if (node.type === 'Case') this.#statement(';switch (', node.expr, node, node.block);
    else if (node.type === 'When') this.#writeWhen(node);
    else for (const child of node.nodes ?? [node.block]) this.write(child);
  }

  #writeInclude(node: PugNode): void {
    const via = this.#calls.map((call) => this.#placeOf(call));
    this.script.glue(';__fastr.include(');
    this.script.add(JSON.stringify(`/${node.included}`), this.#placeOf(node), via);
    this.script.glue(');');
  }

  #writeCode(node: PugNode): void {
    if (node.buffer) this.#print(node.val, node);
    else {
      // Pug marks `- else`, which nothing may part from its `if`.
      this.script.glue(node.debug === false ? '' : ';');
      this.#add(node.val, node);
      this.script.glue('\n');
    }
    if (node.block) this.#braces(node.block);
  }

  #writeConditional(node: PugNode, start = ';if ('): void {
    const isUnless = this.#textAt(node).startsWith('unless');
    const test = isUnless ? node.test.slice('!('.length, -1) : node.test;
    this.script.glue(isUnless ? `${start}!(` : `${start}(`);
    this.#add(test, node, this.#lengthOf(node, /^(unless|(else\s+)?if)/));
    this.script.glue('\n))');
    this.#braces(node.consequent);
    if (node.alternate?.type === 'Conditional') this.#writeConditional(node.alternate, 'else if (');
    else if (node.alternate) {
      this.script.glue('else');
      this.#braces(node.alternate);
    }
  }

  #writeEach(node: PugNode): void {
    const isOf = node.type === 'EachOf';
    this.script.glue(
      isOf
        ? `;for (let ${node.val} of (`
        : `;(() => { for (let [${node.val}, ${node.key ?? ''}] of __fastr.each(`,
    );
    this.#add(node.obj, node, this.#lengthOf(node, /^.*?\s(in|of)\b/));
    this.script.glue('\n))');
    this.#braces(node.block);
    if (!isOf) this.script.glue('})();');
    this.write(node.alternate);
  }

  #writeWhen(node: PugNode): void {
    if (node.expr === 'default') this.script.glue('default:');
    else {
      this.script.glue('case ');
      this.#add(node.expr, node, 'when'.length);
      this.script.glue('\n:');
    }
    this.write(node.block);
    if (node.block) this.script.glue(';break;');
  }

  /** The mixin becomes a function that is called at once, whose parameters take the types of the arguments. */
  #writeCall(call: PugNode): void {
    const mixin = this.#mixins.get(call.name);
    if (call.name.startsWith('#{')) {
      this.#print(call.name.slice('#{'.length, -1), call);
      this.#writeAllMixins();
    } else if (!mixin) {
      const known = [...this.#mixins.keys()];
      this.script.unknownMixins.push({ name: call.name, known, place: this.#placeOf(call) });
    }
    const depth = this.#calls.filter(({ name }) => name === call.name).length;
    if (mixin && depth < 2 && this.#callCount++ < MOST_MIXIN_CALLS) {
      const outer = this.#calls;
      this.#calls = [call, ...outer];
      this.#writeMixin(mixin);
      this.#calls = outer;
    } else this.script.glue(';__fastr.any');
    this.script.glue('(');
    this.#add(call.args ?? '', call, call.name.length);
    this.script.glue('\n);');
    if (!call.block) return;
    this.script.glue('(() =>');
    this.#braces(call.block);
    this.script.glue(')();');
  }

  /** For a call by a computed name, which may mean any of them, with any arguments. */
  #writeAllMixins(): void {
    if (this.#hasComputedCall) return;
    this.#hasComputedCall = true;
    for (const mixin of [...this.#mixins.values()]) this.#writeMixin(mixin);
  }

  #writeMixin(mixin: PugNode): void {
    this.script.glue(';((');
    this.#add(mixin.args ?? '', mixin, 'mixin '.length + mixin.name.length);
    this.script.glue('\n) =>');
    this.#braces(mixin.block);
    this.script.glue(')');
  }

  #statement(start: string, code: string, node: PugNode, block: PugNode | undefined): void {
    this.script.glue(start);
    this.#add(code, node, this.#lengthOf(node, /^\w+/));
    this.script.glue('\n)');
    this.#braces(block);
  }

  #braces(block: PugNode | undefined): void {
    this.script.glue('{');
    this.write(block);
    this.script.glue('}');
  }

  #print(code: string, at: Located, skip = 0): void {
    if (/^('[^'\\]*'|"[^"\\]*")$/.test(code)) return;
    this.script.glue(';__fastr.print(');
    this.#add(code.trim(), at, skip);
    this.script.glue('\n);');
  }

  /** A node knows where it starts and not where its code does, so each line of that is looked for from there on. */
  #add(code: string, at: Located, skip = 0): void {
    const lines = this.#lines.get(at.filename) ?? [];
    const via = this.#calls.map((call) => this.#placeOf(call));
    let place = this.#placeOf(at);
    let [line, from] = [place.line, place.column - 1 + skip];
    for (const part of code.split(/(?<=\n)/)) {
      if (part.trim() !== '') {
        for (let next = line; next <= lines.length; next++) {
          const index = lines[next - 1]?.indexOf(part.trimEnd(), next === line ? from : 0) ?? -1;
          if (index < 0) continue;
          place = { file: place.file, line: next, column: index + 1 };
          [line, from] = [next + 1, 0];
          break;
        }
      }
      if (part !== '') this.script.add(part, place, via);
    }
  }

  #placeOf({ filename, line, column = 1 }: Located): Place {
    return { file: nameIn(this.#root, filename), line, column };
  }

  #textAt({ filename, line, column = 1 }: Located): string {
    return this.#lines.get(filename)?.[line - 1]?.slice(column - 1) ?? '';
  }

  #lengthOf(node: Located, keyword: RegExp): number {
    return keyword.exec(this.#textAt(node))?.[0].length ?? 0;
  }
}
