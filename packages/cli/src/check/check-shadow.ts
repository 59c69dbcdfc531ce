import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Boot, LenientBuild } from '#boot';
import { nameIn } from '../sources.ts';
import { checkConditions, keepTypes } from './checks.ts';
import { Handlers } from './handlers.ts';
import { helpersOf } from './helpers.ts';
import { Inliner } from './inline-views.ts';
import { ignoredIn, type Outcome } from './mistake.ts';
import { checkModels } from './models.ts';
import { Modules } from './modules.ts';
import { RouteTable } from './paths.ts';
import { projectOf } from './project.ts';
import { inlineViews } from './render-calls.ts';
import { mistakesOf } from './report.ts';
import { piecesOf } from './rewrite.ts';
import { beforeInterrupt, type FoundModel, readSchema } from './schema.ts';
import type { Script } from './script.ts';
import { Shadow } from './shadow.ts';
import { findTsc, type TypeCheck } from './types.ts';
import { writeUncalledViews } from './uncalled-views.ts';
import { NameFinder } from './view-names.ts';

const PRELUDE = fileURLToPath(new URL('prelude.js', import.meta.url));

/** tsc reports no type error while a file has a syntax error. If it misses this one, it has checked nothing. */
const CANARY = 'const __canary: never = 0;';

interface App {
  readonly boot: Boot;
  readonly build: LenientBuild;
  /** The views that compile, by their whole path. */
  readonly scripts: ReadonlyMap<string, Script>;
}

/**
 * Checks views, paths, conditions and models by their types. A second tsc reads a shadow copy of the app, in which each
 * view stands as code at each call that renders it, and its errors in that code are traced back.
 */
export async function checkInShadow(app: App, typeCheck: Promise<TypeCheck> | undefined): Promise<Outcome> {
  const { root } = app.boot.config;
  const tsc = findTsc(root);
  if (!typeCheck) return withoutTypes('there is no tsconfig.json');
  if (!tsc) return withoutTypes('TypeScript is not installed');
  const schema = await readSchema(app.boot);
  const { files, mistakes: typeMistakes } = await typeCheck;
  if (files.length === 0 || typeMistakes.some(({ file }) => file === 'tsconfig.json'))
    return withoutTypes('tsconfig.json has a mistake');
  const forget = beforeInterrupt(async () => {});
  const shadow = new Shadow(root);
  try {
    const { mistakes, notes } = await checkShadow(app, { shadow, tsc, files, models: schema.models });
    return { mistakes, notes: [...schema.notes, ...notes] };
  } finally {
    shadow.remove();
    forget();
  }
}

function withoutTypes(reason: string): Outcome {
  const message = `types, the locals of views and the models' columns, since ${reason}`;
  return { mistakes: [], notes: [{ file: '', line: undefined, message }] };
}

interface Means {
  readonly shadow: Shadow;
  readonly tsc: string;
  readonly files: string[];
  readonly models: FoundModel[];
}

async function checkShadow({ boot, build, scripts }: App, means: Means): Promise<Outcome> {
  const { root } = boot.config;
  const { shadow } = means;
  const project = projectOf(boot, means.files, shadow);
  const modules = new Modules(root, project.sources, project.aliases);
  const routes = new RouteTable(boot, build);
  const handlers = new Handlers(modules, shadow);
  await handlers.findRoutes(boot);
  const inliner = new Inliner(boot, scripts, new NameFinder(modules), routes.isTarget);

  const models = checkModels(means.models, modules);
  const helpers = helpersOf(boot, modules, shadow);
  for (const module of modules.all) {
    const { tree, rewrite } = module;
    inlineViews({ boot, modules, handlers, inliner }, module);
    checkConditions(module, rewrite, (node) => ({ kind: 'check', tree, node }), false);
    keepTypes(tree, rewrite, routes.isTarget);
    routes.checkCalls(module, modules, handlers);
    shadow.write(module.path, rewrite.pieces());
  }
  for (const file of project.others) shadow.copy(file);
  for (const file of modules.broken) shadow.write(file, []);
  const entry = join(root, '__fastr__.ts');
  const uncalled = writeUncalledViews(boot, inliner);
  const globals = `import type * as Prelude from ${JSON.stringify(PRELUDE)};
    const helpers = ${helpers};
    declare global {
      const __fastr: typeof Prelude;
      const __path: Prelude.Path<${routes.type}>;
      const __helpers: typeof helpers;
    }`;
  shadow.write(entry, piecesOf(`${CANARY}\n${globals}\n`, uncalled));

  const findings = await shadow.check(
    means.tsc,
    [entry, ...project.sources, ...project.declarations],
    project.compilerOptions,
  );
  const notes = [...models.notes, ...inliner.notes];
  if (!findings.some(({ file, line }) => file === '__fastr__.ts' && line === 1)) {
    // Sloppy JavaScript, such as `010`, is a syntax error to tsc.
    const refused = new Set(
      findings.flatMap(({ rendering }) => (rendering ? [join(root, rendering.view.file)] : [])),
    );
    if (refused.size > 0)
      return checkShadow(
        { boot, build, scripts: new Map([...scripts].filter(([path]) => !refused.has(path))) },
        means,
      );
    const [{ file = '', message = 'it gave no answer' } = {}] = findings;
    return {
      mistakes: models.mistakes,
      notes: [
        {
          file: '',
          line: undefined,
          message: `views, paths, conditions and column types, since tsc stopped: ${file} ${message}`,
        },
      ],
    };
  }

  const mistakes = [
    ...models.mistakes,
    ...inliner.mistakes,
    ...mistakesOf(findings, inliner.renderings, routes, ignoredIn(root)),
  ];
  const broken = modules.broken.map((path) => ({
    file: nameIn(root, path),
    line: undefined,
    message: 'it does not parse',
  }));
  return { mistakes, notes: [...broken, ...notes] };
}
