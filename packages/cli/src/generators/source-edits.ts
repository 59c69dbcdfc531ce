// Additions to the app's own source files, which keep the rest as it was written.
import { type FunctionBody, parseSync, type Span } from 'oxc-parser';

export interface Import {
  name: string;
  from: string;
  isNamed?: boolean;
  isType?: boolean;
}

interface Callback {
  param: string;
  body: FunctionBody | Span;
}

/** Adds `line` before the first statement that `stop` matches, or else last. */
export function insertStatement(source: string, body: FunctionBody, stop: RegExp, line: string): string {
  const at = body.body.findIndex(({ start, end }) => stop.test(source.slice(start, end)));
  const previous = body.body[(at < 0 ? body.body.length : at) - 1];
  const indent = /\n([ \t]+)$/.exec(source.slice(0, body.body[0]?.start ?? 0))?.[1] ?? '  ';
  return insertLine(source, previous?.end ?? body.start + 1, indent + line);
}

export function withImport(file: string, source: string, wanted: Import): string | undefined {
  const imports = parseSync(file, source).module.staticImports;
  const namesake = imports.find(({ entries }) =>
    entries.some(({ localName }) => localName.value === wanted.name),
  );
  if (namesake)
    return namesake.moduleRequest.value.startsWith(wanted.from.replace(/\.ts$/, '')) ? source : undefined;
  const sibling = imports
    .filter(({ moduleRequest }) => wanted.isNamed && moduleRequest.value === wanted.from)
    .flatMap(({ entries }) => entries)
    .findLast(({ importName, isType }) => importName.kind === 'Name' && !isType)?.localName;
  if (sibling) return `${source.slice(0, sibling.end)}, ${wanted.name}${source.slice(sibling.end)}`;
  const last = imports.at(-1);
  return last && insertLine(source, last.end, importLine(wanted));
}

/** Puts `members`, which are whole lines, at the top of the class that the file exports by default. */
export function withFirstMembers(file: string, source: string, members: string): string | undefined {
  const { program, errors } = parseSync(file, source);
  const exported = program.body.find((node) => node.type === 'ExportDefaultDeclaration')?.declaration;
  if (errors.length > 0 || exported?.type !== 'ClassDeclaration') return undefined;
  const { start, body } = exported.body;
  const text = body.length > 0 ? members : members.trimEnd();
  return insertLine(source, start + 1, text.replaceAll('\n', lineEndOf(source)));
}

/** Steps over a comment that ends the line at `after`, which belongs to the code before it. */
function insertLine(source: string, after: number, line: string): string {
  const at = after + (/^[ \t]*\/\/.*/.exec(source.slice(after))?.[0].length ?? 0);
  const rest = source.slice(at);
  const lineEnd = lineEndOf(source);
  return source.slice(0, at) + lineEnd + line + (/^\r?\n/.test(rest) ? '' : lineEnd) + rest;
}

export const lineEndOf = (source: string): string => (source.includes('\r\n') ? '\r\n' : '\n');
export const importLine = ({ name, from, isNamed, isType }: Import): string =>
  `import ${isType ? 'type ' : ''}${isNamed ? `{ ${name} }` : name} from '${from}';`;

/** The function that the file exports by default, perhaps through `draw` or `settings`. */
export function callbackOf(file: string, source: string): Callback | undefined {
  const { program, errors } = parseSync(file, source);
  const exported = program.body.find((node) => node.type === 'ExportDefaultDeclaration')?.declaration;
  const callback = exported?.type === 'CallExpression' ? exported.arguments[0] : exported;
  if (errors.length > 0 || !callback || !('params' in callback) || !callback.body) return undefined;
  const [param] = callback.params;
  return param?.type === 'Identifier' ? { param: param.name, body: callback.body } : undefined;
}
