import { dirname, join, resolve } from 'node:path';
import type { Class, Node } from 'oxc-parser';
import { readText } from '#loader';
import { nameIn } from '../sources.ts';
import { Rewrite } from './rewrite.ts';
import { type Identifier, Scopes } from './scopes.ts';
import { Script } from './script.ts';
import { dottedNameOf, type NodeOf, parentOf, stringOf, Tree, unwrap } from './syntax.ts';

/** One of the app's TypeScript files, with the changes that its shadow gets. */
export interface Module {
  readonly path: string;
  readonly tree: Tree;
  readonly scopes: Scopes;
  readonly rewrite: Rewrite;
}

export interface Declared<T extends Node = Node> {
  readonly module: Module;
  readonly node: T;
}

export interface Ancestry {
  /** The class and its bases, as far as they are the app's. */
  readonly classes: Declared<Class>[];
  /** What the last of them extends, if that is Fastr's: `Controller`, `Action` or `Model`. */
  readonly base: string | undefined;
}

/** The app's TypeScript, parsed, with the way from a name to what it imports. */
export class Modules {
  readonly #byPath = new Map<string, Module>();
  readonly #aliases: (specifier: string) => string[];
  readonly #ancestries = new Map<Class, Ancestry>();
  /** The files that do not parse. */
  readonly broken: string[] = [];
  readonly all: Module[];
  readonly classes: Declared<Class>[];

  constructor(root: string, paths: Iterable<string>, aliases: (specifier: string) => string[]) {
    this.#aliases = aliases;
    for (const path of paths) {
      const script = Script.ofSource(nameIn(root, path), readText(path));
      const tree = Tree.of(script, 'module', path.endsWith('x') ? 'tsx' : 'ts');
      if (tree)
        this.#byPath.set(path, { path, tree, scopes: new Scopes(tree), rewrite: new Rewrite(script.code) });
      else this.broken.push(path);
    }
    this.all = [...this.#byPath.values()];
    this.classes = this.all.flatMap((module) =>
      [...module.tree.all('ClassDeclaration'), ...module.tree.all('ClassExpression')].map((node) => ({
        module,
        node,
      })),
    );
  }

  /** The package and the export that a name stands for, as `fastr/mail sendMail`. */
  importOf({ scopes }: Module, node: Node): string | undefined {
    const id = node.type === 'MemberExpression' ? node.object : node;
    const declaration = id.type === 'Identifier' ? scopes.bindingOf(id)?.[0]?.declaration : undefined;
    const statement = declaration && parentOf(declaration);
    if (!declaration || statement?.type !== 'ImportDeclaration') return undefined;
    if ((declaration.type === 'ImportNamespaceSpecifier') === (id === node)) return undefined;
    const name = declaration.type === 'ImportSpecifier' ? textOf(declaration.imported) : 'default';
    return `${statement.source.value} ${id === node ? name : dottedNameOf(node)?.split('.')[1]}`;
  }

  /** The class, function or constant's value that a name stands for, in its own module or another. */
  definitionOf(module: Module, id: Identifier, depth = 0): Declared | undefined {
    const [specifier, name] = this.importOf(module, id)?.split(/ (?=\S+$)/) ?? [];
    if (specifier && name) return this.exportOf(this.#resolve(module, specifier), name, depth + 1);
    const [{ id: declared, declaration } = {}] = module.scopes.bindingOf(id) ?? [];
    const isOwn =
      declaration &&
      declaration.type !== 'VariableDeclarator' &&
      'id' in declaration &&
      declaration.id === declared;
    const node = isOwn ? declaration : module.scopes.constantOf(id);
    return node && { module, node: unwrap(node) };
  }

  exportOf(path: string | undefined, name: string, depth = 0): Declared | undefined {
    const module = this.#byPath.get(path ?? '');
    if (!module || depth > 20) return undefined;
    const follow = (node: Node): Declared | undefined =>
      node.type === 'Identifier' ? this.definitionOf(module, node, depth) : { module, node };
    for (const statement of module.tree.program.body) {
      if (statement.type === 'ExportDefaultDeclaration' && name === 'default')
        return follow(statement.declaration);
      if (statement.type !== 'ExportNamedDeclaration') continue;
      const { declaration, specifiers, source } = statement;
      const declared = declaration?.type === 'VariableDeclaration' ? declaration.declarations : [declaration];
      const id = declared
        .map((one) => one && 'id' in one && one.id)
        .find((one) => one && textOf(one) === name);
      if (id) return follow(id);
      const local = specifiers.find(({ exported }) => textOf(exported) === name)?.local;
      if (local)
        return source
          ? this.exportOf(this.#resolve(module, source.value), textOf(local), depth + 1)
          : follow(local);
    }
    return undefined;
  }

  ancestryOf(start: Declared<Class>): Ancestry {
    const known = this.#ancestries.get(start.node);
    if (known) return known;
    const { module, node } = start;
    const base =
      node.superClass && /^fastr(?:\/record)? (\w+)$/.exec(this.importOf(module, node.superClass) ?? '')?.[1];
    // Set first, so that a class which extends itself ends the search.
    this.#ancestries.set(node, { classes: [start], base: base ?? undefined });
    const parent =
      node.superClass?.type === 'Identifier' ? this.definitionOf(module, node.superClass) : undefined;
    if (isClass(parent)) {
      const above = this.ancestryOf(parent);
      this.#ancestries.set(node, { classes: [start, ...above.classes], base: above.base });
    }
    return this.#ancestries.get(node) as Ancestry;
  }

  #resolve(from: Module, specifier: string): string | undefined {
    const bases = specifier.startsWith('.')
      ? [resolve(dirname(from.path), specifier)]
      : this.#aliases(specifier);
    return bases
      .flatMap((base) => [base.replace(/\.(m?)js$/, '.$1ts'), `${base}.ts`, join(base, 'index.ts')])
      .map((path) => resolve(path))
      .find((path) => this.#byPath.has(path));
  }
}

export function isClass(declared: Declared | undefined): declared is Declared<Class> {
  return declared?.node.type === 'ClassDeclaration' || declared?.node.type === 'ClassExpression';
}

/** The fields of a class's instances, `declare`d ones too. */
export function fieldsOf({ body }: Class): NodeOf<'PropertyDefinition'>[] {
  return body.body.filter(
    (member): member is NodeOf<'PropertyDefinition'> =>
      /PropertyDefinition$/.test(member.type) && !('static' in member && member.static),
  );
}

function textOf(name: Node): string {
  return name.type === 'Identifier' ? name.name : (stringOf(name) ?? '');
}
