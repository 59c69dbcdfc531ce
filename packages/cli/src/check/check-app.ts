import { Boot, buildLeniently, checkClashes, importSource, loadDotenv, moduleNameOf } from '#boot';
import { findAppRoot } from '../app-root.ts';
import { checkHasDatabase } from '../migrations.ts';
import { sourcesIn } from '../sources.ts';
import { exitWhenWritten, paint } from '../terminal.ts';
import { checkEncodings } from './encodings.ts';
import { type Mistake, mistakeOf } from './mistake.ts';
import { checkNames } from './names.ts';
import { checkTypes } from './types.ts';

/** Prints every mistake that it can find in the app, and exits 1 if there is one. */
export async function checkApp(): Promise<void> {
  const root = findAppRoot();
  const [typeMistakes, { mistakes: own, warnings }] = await Promise.all([
    checkTypes(root),
    findMistakes(root),
  ]);
  // Both see a syntax error or a missing import, and Fastr's message has the fix.
  const isNew = ({ file, line }: Mistake): boolean =>
    !own.some((other) => other.file === file && other.line === line);
  const mistakes = [...own, ...(typeMistakes ?? []).filter(isNew)].sort(
    (a, b) => a.file.localeCompare(b.file) || (a.line ?? 0) - (b.line ?? 0),
  );

  const lines = [...new Set(mistakes.map(lineOf))];
  const count = lines.length === 1 ? '1 mistake' : `${lines.length} mistakes`;
  const verdict = lines.length === 0 ? paint('green', 'No mistakes found.') : `\n${count} found.`;
  const note = typeMistakes ? '' : ' Types were not checked, since there is no tsconfig.json.';
  const cautions = warnings.map((one) =>
    lineOf({ ...one, message: `${paint('yellow', 'warning')}: ${one.message}` }),
  );
  console.log([...cautions, ...lines, verdict + note].join('\n'));
  exitWhenWritten(lines.length > 0 ? 1 : 0);
}

async function findMistakes(root: string): Promise<{ mistakes: Mistake[]; warnings: Mistake[] }> {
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
    return { mistakes: [{ ...mistake, message }], warnings: [] };
  }
  const found = await buildLeniently(boot);
  const errors = [...found.mistakes];
  await checkHasDatabase(boot).catch((error) => errors.push(error));
  for (const file of sourcesIn(root, 'app/models', 'app/actions', 'app/tasks', 'app/jobs')) {
    await importSource(root, file).catch((error) => errors.push(error));
  }
  return {
    mistakes: [
      ...errors.map((error) => mistakeOf(error, root)),
      ...checkEncodings(boot),
      ...checkNames(boot, found),
    ],
    warnings: found.warnings.map((warning) => mistakeOf(warning, root)),
  };
}

function lineOf({ file, line, message }: Mistake): string {
  return file === '' ? message : `${paint('bold', line ? `${file}:${line}` : file)}: ${message}`;
}
