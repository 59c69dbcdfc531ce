import { type FunctionBody, type Program, parseSync, type Span } from 'oxc-parser';
import { findSource } from '#boot';
import type { Plan } from './plan.ts';
import { fill } from './templates.ts';

export interface NewRoute {
  /** What follows `route.`, such as `resources('posts')`. */
  call: string;
  imports?: { name: string; from: string };
  /** Whether `/:controller/:action` would give this very route. */
  isConventional?: boolean;
}

interface Drawing {
  program: Program;
  param: string;
  body: FunctionBody | Span;
}

const CATCH_ALL = /^[^(]+\.for\(\s*['"`]\/:controller\/:action['"`]\s*\)/;

/** Adds a route. Where the file's shape leaves no sure place for it, the user is given the line instead. */
export function addRoute(plan: Plan, route: NewRoute): void {
  const file = findSource(plan.root, 'app/config/routes') ?? 'app/config/routes.ts';
  plan.provide(file, fill('routes.ts'));
  const source = plan.read(file) as string;
  const changed = withRoute(file, source, route);
  if (changed === undefined || !drawingOf(file, changed)) {
    const lines = [route.imports && importLine(route.imports), `route.${route.call};`].filter(Boolean);
    plan.note(
      `Fastr found no sure place in ${file}, and left it alone. Add this to it:\n  ${lines.join('\n  ')}`,
    );
  } else if (changed !== source) plan.update(file, changed);
}

function withRoute(file: string, source: string, route: NewRoute): string | undefined {
  const drawing = drawingOf(file, source);
  if (!drawing) return undefined;
  const { program, param, body } = drawing;
  const eol = source.includes('\r\n') ? '\r\n' : '\n';
  const textOf = ({ start, end }: Span): string => source.slice(start, end);
  const insert = (at: number, text: string): string => source.slice(0, at) + text + source.slice(at);
  if (!('body' in body)) {
    const block = `{${eol}  ${textOf(body)};${eol}}`;
    return withRoute(file, source.slice(0, body.start) + block + source.slice(body.end), route);
  }

  const statements = body.body;
  const line = `${param}.${route.call};`;
  const squeezed = (code: string): string => code.replace(/\s/g, '').replaceAll('"', "'");
  const opening = squeezed(line).replace(/[,)].*/, '');
  const same = statements.find((statement) => squeezed(textOf(statement)).startsWith(opening));
  if (same) return isSameTarget(squeezed(textOf(same)), squeezed(line)) ? source : undefined;
  if (route.isConventional && statements.some((statement) => CATCH_ALL.test(textOf(statement))))
    return source;

  const stop = statements.findIndex((statement) => /^return\b|\/:controller\b/.test(textOf(statement)));
  const previous = statements[(stop < 0 ? statements.length : stop) - 1];
  const indent = /\n([ \t]+)$/.exec(source.slice(0, statements[0]?.start ?? 0))?.[1] ?? '  ';
  const at = endOfLine(source, previous?.end ?? body.start + 1);
  const changed = insert(at, eol + indent + line + (/^\r?\n/.test(source.slice(at)) ? '' : eol));
  if (!route.imports || program.body.some((node) => imports(textOf(node), route.imports?.from)))
    return changed;
  if (new RegExp(`\\b${route.imports.name}\\b`).test(program.body.map(textOf).filter(isImport).join()))
    return undefined;

  const lastImport = program.body.findLast(
    (node) => node.type === 'ImportDeclaration' && node.end < body.start,
  );
  if (!lastImport) return undefined;
  const top = endOfLine(source, lastImport.end);
  return changed.slice(0, top) + eol + importLine(route.imports) + changed.slice(top);
}

const isImport = (code: string): boolean => /^import\b/.test(code);
const imports = (code: string, from = ''): boolean =>
  isImport(code) && code.includes(from.replace(/ts$/, ''));
const importLine = ({ name, from }: { name: string; from: string }): string =>
  `import ${name} from '${from}';`;

/** The app's line may have gained options since it was generated. */
function isSameTarget(existing: string, line: string): boolean {
  return existing.startsWith(line.replace(/\);$/, ''));
}

/** Steps over a comment that ends the line, which belongs to the code before it. */
function endOfLine(source: string, at: number): number {
  return at + (/^[ \t]*\/\/.*/.exec(source.slice(at))?.[0].length ?? 0);
}

function drawingOf(file: string, source: string): Drawing | undefined {
  const { program, errors } = parseSync(file, source);
  const exported = program.body.find((node) => node.type === 'ExportDefaultDeclaration')?.declaration;
  const drawing = exported?.type === 'CallExpression' ? exported.arguments[0] : exported;
  if (errors.length > 0 || !drawing || !('params' in drawing) || !drawing.body) return undefined;
  const [param] = drawing.params;
  return param?.type === 'Identifier' ? { program, param: param.name, body: drawing.body } : undefined;
}
