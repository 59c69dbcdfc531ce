import { Boot, buildLeniently, checkClashes } from '#boot';
import { importSource, moduleNameOf } from '#loader';
import { findAppRoot } from '../app-root.ts';
import type { Sources } from '../dev/protocol.ts';
import { checkHasDatabase } from '../migrations.ts';
import { sourcesIn, sourcesWithPlugins } from '../sources.ts';
import { exitWhenWritten, paint } from '../terminal.ts';
import { checkCalls } from './calls.ts';
import { checkInShadow } from './check-shadow.ts';
import { checkEncodings } from './encodings.ts';
import { ignoredIn, type Mistake, mistakeOf, type Outcome } from './mistake.ts';
import { checkNames } from './names.ts';
import { checkTypes, type TypeCheck } from './types.ts';

/** Prints every mistake that it can find in the app, and exits 1 if there is one. */
export async function checkApp(): Promise<void> {
  const root = findAppRoot();
  const typeCheck = checkTypes(root);
  const { mistakes: own, notes, pluginFolders } = await findMistakes(root, typeCheck);
  const types = await typeCheck;
  // Both see a syntax error or a missing import, and Fastr's message has the fix.
  const isNew = ({ file, line }: Mistake): boolean =>
    !own.some((other) => other.file === file && other.line === line);

  const lines = linesOf([...own, ...(types?.mistakes ?? []).filter(isNew)]);
  const unchecked = linesOf(notes, `${paint('dim', 'not checked')}: `);
  const count = lines.length === 1 ? '1 mistake' : `${lines.length} mistakes`;
  const verdict = lines.length === 0 ? paint('green', 'No mistakes found.') : `${count} found.`;
  const lists = [lines, unchecked].flatMap((list) => (list.length > 0 ? [...list, ''] : []));
  console.log([...lists, verdict].join('\n'));

  // Under --watch, the process that started this one.
  const modules = types?.files.filter((file) => !/[\\/]node_modules[\\/]/.test(file)) ?? [];
  if (process.send)
    await new Promise((sent) => process.send?.({ modules, pluginFolders } satisfies Sources, sent));
  exitWhenWritten(lines.length > 0 ? 1 : 0);
}

/** `typeCheck` is the app's own tsc, which works meanwhile. */
async function findMistakes(
  root: string,
  typeCheck: Promise<TypeCheck> | undefined,
): Promise<Outcome & { pluginFolders: string[] }> {
  // A build machine often has NODE_ENV=production, and none of production's settings.
  process.env.NODE_ENV = 'development';
  let boot: Boot;
  try {
    boot = await Boot.configure({ root });
    // While two plugins clash, there is no telling which file a name means.
    checkClashes(boot.folders);
    boot.folders.files('app/controllers', moduleNameOf);
  } catch (error) {
    const mistake = mistakeOf(error, root);
    const message = `${mistake.message}\n  Routes and views are checked once this is mended.`;
    return { mistakes: [{ ...mistake, message }], notes: [], pluginFolders: [] };
  }
  const build = await buildLeniently(boot);
  const errors = [...build.mistakes];
  await checkHasDatabase(boot).catch((error) => errors.push(error));
  const models = sourcesWithPlugins(boot.folders, 'app/models');
  for (const file of [...models, ...sourcesIn(root, 'app/actions', 'app/tasks', 'app/jobs')]) {
    await importSource(root, file).catch((error) => errors.push(error));
  }
  const { mistakes: badNames, scripts } = checkNames(boot, build);
  const shadow = await checkInShadow({ boot, build, scripts }, typeCheck);
  // Both look up the names of views and routes.
  const isNew = ({ file, line, message }: Mistake): boolean =>
    !badNames.some(
      (other) =>
        other.file === file &&
        (message.startsWith(other.message) ||
          (other.line === line && message.startsWith('There is no view'))),
    );
  const isIgnored = ignoredIn(root);
  return {
    mistakes: [
      ...errors.map((error) => mistakeOf(error, root)),
      ...checkEncodings(boot),
      ...[...badNames, ...checkCalls(boot), ...shadow.mistakes.filter(isNew)].filter(
        (one) => !isIgnored(one),
      ),
    ],
    notes: shadow.notes.filter((one) => !isIgnored(one)),
    pluginFolders: boot.folders.plugins.map(({ path }) => path),
  };
}

/** In order of place, each once. */
function linesOf(mistakes: Mistake[], label = ''): string[] {
  const lines = mistakes
    .toSorted(
      (a, b) =>
        a.file.localeCompare(b.file) || (a.line ?? 0) - (b.line ?? 0) || (a.column ?? 1) - (b.column ?? 1),
    )
    .map(({ file, line, column = 1, message }) => {
      const place = line ? `${file}:${line}:${column}` : file;
      return (place && `${paint('bold', place)}: `) + label + message;
    });
  return [...new Set(lines)];
}
