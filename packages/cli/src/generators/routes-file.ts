import { type FunctionBody, parseSync, type Span } from 'oxc-parser';
import { findSource } from '#boot';
import type { Plan } from './plan.ts';
import { fill } from './templates.ts';

export interface NewRoute {
  /** What follows `route.`, such as `resources('posts')`. */
  call: string;
  imports?: Import;
  /** Whether `/:controller/:action` would give this very route. */
  isConventional?: boolean;
}

interface Import {
  name: string;
  from: string;
}

interface Drawing {
  param: string;
  body: FunctionBody | Span;
}

const CATCH_ALL = /^[^(]+\.for\(\s*['"`]\/:controller\/:action['"`]\s*\)/;

/** Adds a route. Where the file's shape leaves no sure place for it, the user is given the lines instead. */
export function addRoute(plan: Plan, route: NewRoute): void {
  const file = findSource(plan.root, 'app/config/routes') ?? 'app/config/routes.ts';
  plan.provide(file, fill('routes.ts'));
  const source = plan.read(file) as string;
  const routed = withRoute(file, source, route);
  if (routed === source) return;
  const changed = routed && route.imports ? withImport(file, routed, route.imports) : routed;
  if (changed && drawingOf(file, changed)) {
    plan.update(file, changed);
    return;
  }
  const lines = [route.imports && importLine(route.imports), `route.${route.call};`].filter(Boolean);
  plan.note(
    `Fastr found no sure place in ${file}, and left it alone. Add this to it:\n  ${lines.join('\n  ')}`,
  );
}

function withRoute(file: string, source: string, route: NewRoute): string | undefined {
  const drawing = drawingOf(file, source);
  if (!drawing) return undefined;
  const { param, body } = drawing;
  if (!('body' in body)) {
    const block = ['{', `  ${source.slice(body.start, body.end)};`, '}'].join(lineEndOf(source));
    return withRoute(file, source.slice(0, body.start) + block + source.slice(body.end), route);
  }

  const line = `${param}.${route.call};`;
  const statements = body.body.map(({ start, end }) => source.slice(start, end));
  const upToPath = squeeze(line).replace(/[,)].*/, '');
  const rival = statements.map(squeeze).find((statement) => statement.startsWith(upToPath));
  // The app's line may have gained options since it was generated.
  if (rival) return rival.startsWith(squeeze(line).replace(/\);$/, '')) ? source : undefined;
  if (route.isConventional && statements.some((statement) => CATCH_ALL.test(statement))) return source;

  const stop = statements.findIndex((statement) => /^return\b|\/:controller\b/.test(statement));
  const previous = body.body[(stop < 0 ? statements.length : stop) - 1];
  const indent = /\n([ \t]+)$/.exec(source.slice(0, body.body[0]?.start ?? 0))?.[1] ?? '  ';
  return insertLine(source, previous?.end ?? body.start + 1, indent + line);
}

function withImport(file: string, source: string, wanted: Import): string | undefined {
  const imports = parseSync(file, source).module.staticImports;
  const namesake = imports.find(({ entries }) =>
    entries.some(({ localName }) => localName.value === wanted.name),
  );
  if (namesake)
    return namesake.moduleRequest.value.startsWith(wanted.from.replace(/\.ts$/, '')) ? source : undefined;
  const last = imports.at(-1);
  return last && insertLine(source, last.end, importLine(wanted));
}

/** Steps over a comment that ends the line at `after`, which belongs to the code before it. */
function insertLine(source: string, after: number, line: string): string {
  const at = after + (/^[ \t]*\/\/.*/.exec(source.slice(after))?.[0].length ?? 0);
  const rest = source.slice(at);
  const lineEnd = lineEndOf(source);
  return source.slice(0, at) + lineEnd + line + (/^\r?\n/.test(rest) ? '' : lineEnd) + rest;
}

const lineEndOf = (source: string): string => (source.includes('\r\n') ? '\r\n' : '\n');
const squeeze = (code: string): string => code.replace(/\s/g, '').replaceAll('"', "'");
const importLine = ({ name, from }: Import): string => `import ${name} from '${from}';`;

function drawingOf(file: string, source: string): Drawing | undefined {
  const { program, errors } = parseSync(file, source);
  const exported = program.body.find((node) => node.type === 'ExportDefaultDeclaration')?.declaration;
  const drawing = exported?.type === 'CallExpression' ? exported.arguments[0] : exported;
  if (errors.length > 0 || !drawing || !('params' in drawing) || !drawing.body) return undefined;
  const [param] = drawing.params;
  return param?.type === 'Identifier' ? { param: param.name, body: drawing.body } : undefined;
}
