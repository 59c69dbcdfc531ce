import type { CallExpression, Class, Node } from 'oxc-parser';
import type { Subject } from './checks.ts';
import { type Declared, fieldsOf, type Module, type Modules } from './modules.ts';
import type { Identifier } from './scopes.ts';
import {
  calleeOf,
  isFunction,
  type NodeOf,
  nameOf,
  parentOf,
  propertyOf,
  stringOf,
  unwrap,
} from './syntax.ts';

const DEEPEST = 12;
const MOST_NAMES = 100;

/** The values that an expression may have. `false` is that literal, and undefined one that cannot be told. */
export type Names = (string | false | undefined)[];

/** Works out from syntax alone which views a call may name. */
export class NameFinder {
  readonly #modules: Modules;
  /** The class of `this`, and its bases. */
  readonly #classes: readonly Declared<Class>[];

  constructor(modules: Modules, classes: readonly Declared<Class>[] = []) {
    this.#modules = modules;
    this.#classes = classes;
  }

  namesOf(subject: Subject, wrapped: Node | undefined, depth = 0): Names {
    const node = wrapped && unwrap(wrapped);
    if (!node || depth > DEEPEST) return [undefined];
    const of = (part: Node): Names => this.namesOf(subject, part, depth + 1);
    let names: Names = [stringOf(node)];
    if (node.type === 'Literal' && node.value === false) names = [false];
    else if (node.type === 'ConditionalExpression') names = [...of(node.consequent), ...of(node.alternate)];
    else if (node.type === 'LogicalExpression') names = [...of(node.left), ...of(node.right)];
    else if (node.type === 'BinaryExpression' && node.operator === '+')
      names = joined([of(node.left), of(node.right)]);
    else if (node.type === 'TemplateLiteral') {
      const values = node.expressions.map(of);
      names = joined(
        node.quasis.flatMap(({ value }, index) => [[value.cooked ?? ''], values[index] ?? ['']]),
      );
    } else if (node.type === 'Identifier') names = this.#namesOfVariable(subject, node, depth + 1);
    else if (node.type === 'MemberExpression') {
      const { subject: home, node: value } = this.#memberOf(subject, node) ?? { subject };
      names = this.namesOf(home, value, depth + 1);
    }
    return [...new Set(names)];
  }

  /** The object literal that an expression is, or that it names. */
  objectOf(
    subject: Subject,
    wrapped: Node | undefined,
  ): { subject: Subject; node: NodeOf<'ObjectExpression'> } | undefined {
    const node = wrapped && unwrap(wrapped);
    const found = node?.type === 'Identifier' ? this.#constantOf(subject, node) : { subject, node };
    return found?.node?.type === 'ObjectExpression'
      ? { subject: found.subject, node: found.node }
      : undefined;
  }

  /** The calls of one of the class's methods from its others. */
  callsOf(method: string | undefined): Declared<CallExpression>[] {
    return this.#classes.flatMap(({ module, node: { start, end } }) =>
      module.tree
        .all('CallExpression')
        .filter((node) => node.start > start && node.end < end && calleeOf(node) === `this.${method}`)
        .map((node) => ({ module, node })),
    );
  }

  #memberOf(
    subject: Subject,
    node: NodeOf<'MemberExpression'>,
  ): { subject: Subject; node?: Node } | undefined {
    const name = nameOf(node) ?? '';
    if (node.object.type !== 'ThisExpression') {
      const object = this.objectOf(subject, node.object);
      return object && { subject: object.subject, node: propertyOf(object.node, name) };
    }
    for (const { module, node: declaration } of this.#classes) {
      const field = fieldsOf(declaration).find((one) => nameOf(one) === name);
      if (field) return { subject: module, node: field.value ?? undefined };
    }
    return undefined;
  }

  #constantOf(subject: Subject, id: Identifier): { subject: Subject; node?: Node } | undefined {
    const imported = 'path' in subject ? this.#modules.definitionOf(subject as Module, id) : undefined;
    return imported
      ? { subject: imported.module, node: imported.node }
      : { subject, node: subject.scopes.constantOf(id) };
  }

  #namesOfVariable(subject: Subject, id: Identifier, depth: number): Names {
    const constant = this.#constantOf(subject, id);
    if (constant?.node) return this.namesOf(constant.subject, constant.node, depth);
    const [{ id: param, declaration } = {}] = subject.scopes.bindingOf(id) ?? [];
    if (!param || !declaration || !isFunction(declaration)) return [undefined];

    const params: Node[] = declaration.params;
    const index = params.findIndex(
      (one) => one === param || (one.type === 'AssignmentPattern' && one.left === param),
    );
    const written = params[index];
    if (!written) return [undefined];
    const names = this.#callersOf(declaration).flatMap(({ module, node }) =>
      node.arguments[index] || written.type !== 'AssignmentPattern'
        ? this.namesOf(module, node.arguments[index], depth)
        : this.namesOf(subject, written.right, depth),
    );
    if (names.length > 0 && !names.includes(undefined)) return names;
    const annotation = (param.typeAnnotation ?? (written as Identifier).typeAnnotation)?.typeAnnotation;
    const members: (Node | undefined)[] =
      annotation?.type === 'TSUnionType' ? annotation.types : [annotation];
    const literals = members.map((one) =>
      one?.type === 'TSLiteralType' ? stringOf(one.literal) : undefined,
    );
    return literals.includes(undefined) ? [...names, undefined] : literals;
  }

  #callersOf(declaration: Node): Declared<CallExpression>[] {
    const parent = parentOf(declaration);
    if (parent?.type === 'MethodDefinition') return this.callsOf(nameOf(parent));
    return this.#modules.all.flatMap((module) =>
      module.tree
        .all('CallExpression')
        .filter(
          ({ callee }) =>
            callee.type === 'Identifier' && this.#modules.definitionOf(module, callee)?.node === declaration,
        )
        .map((node) => ({ module, node })),
    );
  }
}

function joined(parts: Names[]): Names {
  return parts.reduce<Names>(
    (starts, ends) =>
      starts.length * ends.length > MOST_NAMES
        ? [undefined]
        : starts.flatMap((start) =>
            ends.map((end) => (start === undefined || end === undefined ? undefined : `${start}${end}`)),
          ),
    [''],
  );
}
