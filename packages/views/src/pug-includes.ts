// Pug's `include` pastes in Pug or plain text. One that names a view of another engine becomes a call that renders it.
import type { Locals, View, ViewFolder } from './engine.ts';
import { extended, variablesIn } from './engine.ts';

export interface PugNode {
  type: string;
  debug?: boolean;
  nodes?: PugNode[];
  block?: PugNode;
  consequent?: PugNode;
  alternate?: PugNode;
  attrs?: { val: unknown }[];
  attributeBlocks?: unknown[];
  file?: { path: string; filename: string };
  filters?: unknown[];
  val?: string;
  key?: string;
  args?: string;
  call?: boolean;
  buffer?: boolean;
  /** Ours: which view it includes. Pug copies its trees, so a node cannot be remembered. */
  viewIndex?: number;
}

const DECLARED = /(?<=\b(?:var|let|const)\s)[^=;]+|(?<=,)[^=;,]+(?==[^=>])/g;

export function childrenOf({ nodes = [], block, consequent, alternate }: PugNode): PugNode[] {
  return [...nodes, block, consequent, alternate].filter((child) => child !== undefined && child !== null);
}

/** Those of one view, with the files that it includes and extends. */
export class ForeignIncludes {
  readonly #folder: ViewFolder;
  readonly #resolve: (name: string, from: string) => string;
  readonly #views: View[] = [];
  /** An included view sees the variables of loops, mixins and code around it, as a Pug one does. */
  readonly #variables = new Set<string>();

  constructor(folder: ViewFolder, resolve: (name: string, from: string) => string) {
    this.#folder = folder;
    this.#resolve = resolve;
  }

  /** For each file, before Pug reads what it includes. */
  takeOut(node: PugNode): PugNode {
    for (const name of variablesIn(declaredBy(node))) this.#variables.add(name);
    const { type, file, filters = [] } = node;
    const isInclude = type.endsWith('Include') && file && filters.length === 0;
    const view = isInclude ? this.#folder.viewFor(this.#resolve(file.path, file.filename)) : undefined;
    if (view && !view.file.endsWith('.pug')) {
      Object.assign(node, {
        type: 'Code',
        buffer: true,
        mustEscape: false,
        file: undefined,
        block: undefined,
      });
      node.viewIndex = this.#views.push(view) - 1;
    }
    for (const child of childrenOf(node)) this.takeOut(child);
    return node;
  }

  /** Once all the files have been read. */
  fillIn(node: PugNode): PugNode {
    const ifSet = (name: string): string => `typeof ${name} === 'undefined' ? {} : { ${name}: ${name} }`;
    if (node.viewIndex !== undefined)
      node.val = `pug.include(${node.viewIndex}, locals, [${Array.from(this.#variables, ifSet)}])`;
    for (const child of childrenOf(node)) this.fillIn(child);
    return node;
  }

  readonly render = (index: number, locals: Locals, variables: Locals[]): string =>
    this.#folder.render(this.#views[index] as View, extended(locals, Object.assign({}, ...variables)));
}

function declaredBy({ type, val = '', key, args, call, buffer }: PugNode): string {
  if (type === 'Each' || type === 'EachOf') return `${val} ${key ?? ''}`;
  if (type === 'Mixin' && !call) return args ?? '';
  return type === 'Code' && !buffer ? String(val.match(DECLARED) ?? '') : '';
}
