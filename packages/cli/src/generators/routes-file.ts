import { findSource } from '#loader';
import type { Plan } from './plan.ts';
import {
  callbackOf,
  type Import,
  importLine,
  insertStatement,
  lineEndOf,
  withImport,
} from './source-edits.ts';
import { fill } from './templates.ts';

export interface NewRoute {
  /** What follows `route.`, such as `resources('posts')`. */
  call: string;
  imports?: Import;
  /** Whether `/:controller/:action` would give this very route. */
  isConventional?: boolean;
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
  if (changed && callbackOf(file, changed)) {
    plan.update(file, changed);
    return;
  }
  const lines = [route.imports && importLine(route.imports), `route.${route.call};`].filter(Boolean);
  plan.note(
    `Fastr found no sure place in ${file}, and left it alone. Add this to it:\n  ${lines.join('\n  ')}`,
  );
}

function withRoute(file: string, source: string, route: NewRoute): string | undefined {
  const drawing = callbackOf(file, source);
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

  return insertStatement(source, body, /^return\b|\/:controller\b/, line);
}

const squeeze = (code: string): string => code.replace(/\s/g, '').replaceAll('"', "'");
