import { join } from 'node:path';
import { Boot, buildLeniently, checkClashes, loadDotenv } from '#boot';
import { badValue } from '#common';
import { importSource, isFile, moduleNameOf, readText } from '#loader';
import { findAppRoot } from '../app-root.ts';
import type { Sources } from '../dev/protocol.ts';
import { checkHasDatabase } from '../migrations.ts';
import { sourcesIn } from '../sources.ts';
import { exitWhenWritten, paint } from '../terminal.ts';
import { checkEncodings } from './encodings.ts';
import { type Mistake, mistakeOf } from './mistake.ts';
import { checkNames } from './names.ts';
import { checkTypes, type TypeCheck } from './types.ts';

interface Findings {
  readonly mistakes: Mistake[];
  readonly warnings?: Mistake[];
  /** What the strict check could not check. */
  readonly notes?: Mistake[];
  readonly pluginFolders?: string[];
}

/** Prints every mistake that it can find in the app, and exits 1 if there is one. */
export async function checkApp(options: { strict?: boolean }): Promise<void> {
  const root = findAppRoot();
  const isStrict = options.strict || isStrictApp(root);
  const typeCheck = checkTypes(root);
  const [types, { mistakes: own, warnings = [], notes = [], pluginFolders = [] }] = await Promise.all([
    typeCheck,
    findMistakes(root, isStrict ? typeCheck : undefined),
  ]);
  // Both see a syntax error or a missing import, and Fastr's message has the fix.
  const isNew = ({ file, line }: Mistake): boolean =>
    !own.some((other) => other.file === file && other.line === line);
  const mistakes = [...own, ...(types?.mistakes ?? []).filter(isNew)];

  const linesOf = (all: Mistake[]): string[] => [
    ...new Set(
      all
        .toSorted(
          (a, b) =>
            a.file.localeCompare(b.file) ||
            (a.line ?? 0) - (b.line ?? 0) ||
            (isStrict ? (a.column ?? 1) - (b.column ?? 1) : 0),
        )
        .map((one) => lineOf(one, isStrict)),
    ),
  ];
  const lines = linesOf(mistakes);
  const count = lines.length === 1 ? '1 mistake' : `${lines.length} mistakes`;
  const verdict = lines.length === 0 ? paint('green', 'No mistakes found.') : `${count} found.`;
  const note = types ? '' : ' Types were not checked, since there is no tsconfig.json.';
  const cautions = warnings.map((one) =>
    lineOf({ ...one, message: `${paint('yellow', 'warning')}: ${one.message}` }, isStrict),
  );
  const unchecked = linesOf(
    notes.map((one) => ({ ...one, message: `${paint('dim', 'not checked')}: ${one.message}` })),
  );
  const lists = [lines, unchecked].flatMap((list) => (list.length > 0 ? [...list, ''] : []));
  console.log([...cautions, ...lists, verdict + note].join('\n'));

  // Under --watch, the process that started this one.
  const modules = types?.files.filter((file) => !/[\\/]node_modules[\\/]/.test(file)) ?? [];
  if (process.send)
    await new Promise((sent) => process.send?.({ modules, pluginFolders } satisfies Sources, sent));
  exitWhenWritten(lines.length > 0 ? 1 : 0);
}

function isStrictApp(root: string): boolean {
  const manifest = join(root, 'package.json');
  let strict: unknown;
  try {
    strict = isFile(manifest) ? JSON.parse(readText(manifest)).fastr?.strict : undefined;
  } catch {
    // Node refuses a broken package.json at the first import, and that is reported.
  }
  if (strict === undefined || typeof strict === 'boolean') return strict === true;
  throw badValue('"strict" under "fastr" in package.json', strict, 'true or false');
}

/** With `typeCheck`, the app's own tsc at work, the check is strict. */
async function findMistakes(
  root: string,
  typeCheck: Promise<TypeCheck | undefined> | undefined,
): Promise<Findings> {
  // Before the boot, whose hooks for TypeScript make every later import slower.
  const checker = typeCheck && (await import('./strict/check-strictly.ts'));
  let boot: Boot;
  try {
    loadDotenv(root);
    // Nothing is sealed here, so a build machine need not be given the real one.
    process.env.FASTR_SECRET ||= 'x'.repeat(64);
    boot = await Boot.configure({ root }, 'development');
    // While two plugins clash, there is no telling which file a name means.
    checkClashes(boot.folders);
    boot.folders.files('app/controllers', moduleNameOf);
  } catch (error) {
    const mistake = mistakeOf(error, root);
    const message = `${mistake.message}\n  Routes and views are checked once this is mended.`;
    return { mistakes: [{ ...mistake, message }] };
  }
  const build = await buildLeniently(boot);
  const errors = [...build.mistakes];
  await checkHasDatabase(boot).catch((error) => errors.push(error));
  for (const file of sourcesIn(root, 'app/models', 'app/actions', 'app/tasks', 'app/jobs')) {
    await importSource(root, file).catch((error) => errors.push(error));
  }
  const { mistakes: badNames, scripts } = checkNames(boot, build);
  const mistakes = [...errors.map((error) => mistakeOf(error, root)), ...checkEncodings(boot), ...badNames];
  const strict = typeCheck && (await checker?.checkStrictly({ boot, build, scripts }, typeCheck));
  // Both look up the names of views and routes.
  const isNew = ({ file, line, message }: Mistake): boolean =>
    !badNames.some(
      (other) =>
        other.file === file &&
        (message.startsWith(other.message) ||
          (other.line === line && message.startsWith('There is no view'))),
    );
  const warnings = [] as never[];
  return {
    mistakes: [...mistakes, ...(strict?.mistakes.filter(isNew) ?? []), ...(checker ? warnings : [])],
    warnings: checker ? [] : warnings,
    notes: strict?.notes,
    pluginFolders: boot.folders.plugins.map(({ path }) => path),
  };
}

/** Programs may read the plain check's lines, so those stay without a column. */
function lineOf({ file, line, column = 1, message }: Mistake, hasColumn: boolean): string {
  const place = !line ? file : hasColumn ? `${file}:${line}:${column}` : `${file}:${line}`;
  return file === '' ? message : `${paint('bold', place)}: ${message}`;
}
