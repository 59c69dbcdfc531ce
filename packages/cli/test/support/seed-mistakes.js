// Finds, by parsing an app, the places where a mistake of each kind can be made. It shares no code with the checker.
// A mistake is `{ kind, file, start, end, text, line, shows }`: an edit, the line to be named, and what the message must match.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseSync, visitorKeys } from 'oxc-parser';
import pug from 'pug';

/** What the manual says has no types, and what belongs to the language or the engine. */
const UNTYPED = /^(params|flash|locals|vars|attributes|block|include|render|undefined|[A-Z]\w*)$/;
const HELPERS = /^(asset|live|time|contentFor)$/;

const misspell = (name) => `${name[0]}x${name.slice(1)}`;

function* walk(node, parent) {
  yield Object.assign(node, { parent });
  for (const key of visitorKeys[node.type]) {
    for (const child of [node[key]].flat()) if (child) yield* walk(child, node);
  }
}

class File {
  constructor(root, name) {
    this.name = name;
    this.text = readFileSync(join(root, name), 'utf8');
    this.nodes = name.endsWith('.ts')
      ? this.#parse(this.text, 0)
      : name.endsWith('.ejs')
        ? this.#ejs()
        : this.#pug();
  }

  lineAt(offset) {
    return this.text.slice(0, offset).split('\n').length;
  }

  textOf({ start, end }) {
    return this.text.slice(start, end);
  }

  edit(kind, { start, end }, text, shows, line = this.lineAt(start)) {
    return { kind, file: this.name, start, end, text, shows, line };
  }

  /** A tag may be half a statement, so this tries what could stand around it. */
  #parse(code, offset, prefixes = ['', 'if (0) {']) {
    for (const [before, after] of prefixes.flatMap((prefix) => [
      [prefix, ''],
      [prefix, '\n}'],
      [prefix, ')'],
    ])) {
      const { program, errors } = parseSync('code.ts', before + code + after);
      if (errors.length > 0) continue;
      const nodes = [...walk(program)].filter(({ start }) => start >= before.length);
      const shift = offset - before.length;
      return nodes.map((node) => Object.assign(node, { start: node.start + shift, end: node.end + shift }));
    }
    return [];
  }

  #ejs() {
    return [...this.text.matchAll(/(<%[=_-]?)(?![#%])([\s\S]*?)[_-]?%>/g)].flatMap(
      ({ 1: open, 2: code, index }) => this.#parse(code, index + open.length),
    );
  }

  #pug() {
    let tokens;
    const postLex = (all) => {
      tokens = all;
      return all.slice(-1);
    };
    pug.compileClient(this.text, { plugins: [{ postLex }] });
    const lines = this.text.split(/(?<=\n)/);
    return tokens.flatMap(({ type, val, args, name = '', loc }) => {
      const code =
        type === 'call' ? args : /^((interpolated-)?code|attribute|(else-)?if|case)$/.test(type) && val;
      if (typeof code !== 'string') return [];
      const from = lines.slice(0, loc.start.line - 1).join('').length + loc.start.column - 1;
      const offset = this.text.indexOf(code, from + (type === 'call' ? val : name).length);
      const nodes = offset < 0 ? [] : this.#parse(code, offset, [type === 'call' ? `$${val}(` : '(', '']);
      return nodes.map((node) => Object.assign(node, { mixin: type === 'call' && val }));
    });
  }
}

export class Seeder {
  constructor(root) {
    const files = ['app', 'lib', 'custom']
      .flatMap((folder) =>
        readdirSync(join(root, folder), { recursive: true }).map((name) => `${folder}/${name}`),
      )
      .filter((name) => /\.(ts|ejs|pug)$/.test(name))
      .sort()
      .map((name) => new File(root, name));
    this.views = files.filter(({ name }) => name.includes('/views/'));
    this.sources = files.filter(({ name }) => name.endsWith('.ts'));
    this.declares = this.sources
      .filter(({ name }) => name.includes('/models/'))
      .flatMap((file) =>
        file.nodes.filter((node) => node.declare && !node.optional).map((node) => ({ file, node })),
      );
    const isNullable = ({ file, node }) => file.textOf(node).includes('| null');
    this.nullable = this.declares.filter(isNullable).map(({ node }) => node.key.name);
  }

  /**
   * Mistakes in one round do not hide one another, as a wrong value hides what a partial does wrong with it.
   * For the same reason none is made in a loop's head or a variable's value.
   */
  rounds() {
    const isShared = ({ name, text }) =>
      /\/(shared|layouts)\//.test(name) || (name.includes('/_') && !/include|^\s*\+/m.test(text));
    const inViews = (views) =>
      views.flatMap((file) => file.nodes.flatMap((node) => this.#inView(file, node)));
    const inSources = (find) =>
      this.sources.flatMap((file) => file.nodes.flatMap((node) => find(file, node)));
    return [
      [
        ...inViews(this.views.filter((file) => !isShared(file))),
        ...inSources(pathsLacking),
        ...inSources(conditions),
      ],
      [...inViews(this.views.filter(isShared)), ...this.declares.flatMap(badDeclares)],
      inSources((file, node) => this.#inRender(file, node)),
    ];
  }

  #inView(file, node) {
    const { parent } = node;
    for (let outer = node; outer; outer = outer.parent) {
      if (/^(VariableDeclarat|For|Arrow)/.test(outer.type)) return [];
    }
    if (node.type === 'Identifier' && !UNTYPED.test(node.name)) {
      const wrong = misspell(node.name);
      if (parent.type === 'MemberExpression' && parent.property === node && !parent.computed) {
        const isTyped = !UNTYPED.test(/\w*/.exec(file.textOf(parent))[0]);
        const isRead =
          parent.parent.type !== 'MemberExpression' && !/^(If|Logical|Conditional)/.test(parent.parent.type);
        const isUnguarded = !new RegExp(`(if|&&|\\?).*\\.${node.name}\\b`).test(file.text);
        return [
          ...(isTyped ? [file.edit('misspelt member', node, wrong, wrong)] : []),
          ...(isTyped && isRead && isUnguarded && this.nullable.includes(node.name)
            ? [file.edit('unhandled null', node, `${node.name}.toString()`, 'possibly')]
            : []),
          ...(node.name === 'id' &&
          /^(post|note|author|room|message)\.id$/.test(file.textOf(parent)) &&
          /^(Expression|Template)/.test(parent.parent.type)
            ? [file.edit('promise', node, 'reload()', 'promise')]
            : []),
        ];
      }
      if (parent.type === 'Property' && parent.key === node) return this.#misspeltKey(file, parent);
      if (!(parent.type === 'Property' && parent.shorthand))
        return [file.edit('misspelt local', node, wrong, wrong)];
    }
    if (node.type === 'CallExpression' && node.arguments.length > 0) {
      const callee = file.textOf(node.callee);
      if (HELPERS.test(callee) || callee === 'form.field')
        return [file.edit('wrong argument', node.arguments[0], '[404]', 'Argument of type')];
    }
    if (node.mixin && parent?.callee?.name === `$${node.mixin}` && parent.arguments[0] === node) {
      const readsMembers = this.views.some(
        ({ text }) =>
          new RegExp(`mixin ${node.mixin}\\((\\w+)[^]*(\\b\\1\\.|\\} = \\1\\b)`).test(text) &&
          !text.includes('typeof'),
      );
      if (readsMembers) return [file.edit('wrong argument', node, '404', 'number')];
    }
    return pathsLacking(file, node);
  }

  /** In what a view passes to a partial. The partial then lacks it, which is told once, so one caller may make it. */
  #misspeltKey(file, property) {
    const call = property.parent.parent;
    if (call.callee?.name !== 'include' || property.shorthand) return [];
    const { name } = property.key;
    return [
      { ...file.edit('wrong argument', property.key, misspell(name), `${name} is not given`), once: name },
    ];
  }

  /** A var that the controller forgets to pass, or to await. */
  #inRender(file, node) {
    if (node.type !== 'CallExpression' || file.textOf(node.callee) !== 'this.render') return [];
    const vars = node.arguments.at(-1)?.properties?.find(({ key }) => key?.name === 'vars')?.value;
    const line = file.lineAt(node.start);
    return (vars?.properties ?? []).flatMap((property) => {
      const name = property.key?.name;
      const [, controller] = /controllers\/(.*)_controller/.exec(file.name) ?? [];
      let method = node;
      while (method && method.type !== 'MethodDefinition') method = method.parent;
      const own = node.arguments[1]?.value ?? `${controller}/${method?.key.name}`;
      const view = this.views.find((one) => one.name.includes(`/views/${own}.`));
      const isRead = view?.nodes.some(
        (one) => one.name === name && one.parent.property !== one && one.parent.key !== one,
      );
      if (!isRead) return [];
      const value = `${name}: Promise.resolve(${file.textOf(property.value)})`;
      return [
        file.edit('missing local', property, 'unused: 0', `${name} is not given`, line),
        file.edit('promise', property, value, '[Pp]romise', line),
      ];
    });
  }
}

function pathsLacking(file, node) {
  if (node.type !== 'CallExpression' || !/^(this\.)?(path|urlFor)$/.test(file.textOf(node.callee))) return [];
  return (node.arguments[1]?.properties ?? [])
    .filter(({ key }) => /^id$|Id$/.test(key?.name))
    .map((property) =>
      file.edit(
        'path lacks a value',
        property,
        `other: ${file.textOf(property.value)}`,
        `for ${property.key.name}`,
        file.lineAt(node.start),
      ),
    );
}

function conditions(file, node) {
  const test = node.parent?.type === 'ParenthesizedExpression' ? node.parent : node;
  const isCondition = test.parent?.test === test || test.parent?.operator === '!';
  if (node.type !== 'AwaitExpression' || !isCondition) return [];
  return [file.edit('promise', node, file.textOf(node.argument), 'is a promise')];
}

function badDeclares({ file, node }) {
  const type = node.typeAnnotation.typeAnnotation;
  const text = file.textOf(type);
  const { name } = node.key;
  return [
    file.edit('wrong declare', node, `${file.textOf(node)} declare ${name}Gone: ${text};`, 'no such column'),
    ...(text.includes('| null')
      ? [file.edit('wrong declare', type, text.replace('| null', ''), 'allows null')]
      : []),
    ...(/^(Date|boolean)$/.test(text) ? [file.edit('wrong declare', type, 'string', 'gives a')] : []),
  ];
}

/** Takes mistakes in a seeded order, one to a line and at most `most` of a kind. */
export function choose(candidates, random, most) {
  const taken = new Map();
  const claim = (key, limit) => taken.set(key, (taken.get(key) ?? 0) + 1).get(key) <= limit;
  return candidates
    .map((mistake) => ({ mistake, rank: random() }))
    .sort((a, b) => a.rank - b.rank)
    .map(({ mistake }) => mistake)
    .filter(
      ({ kind, file, line, text, once }) =>
        (taken.get(kind) ?? 0) < most &&
        claim(`${file}:${line}`, 1) &&
        // A missing name is told once for each view.
        claim(once ?? (kind === 'misspelt local' ? `${file} ${text}` : Symbol()), 1) &&
        claim(kind, most),
    );
}

export function applyTo(text, mistakes) {
  return mistakes
    .toSorted((a, b) => b.start - a.start)
    .reduce((changed, { start, end, text }) => changed.slice(0, start) + text + changed.slice(end), text);
}
