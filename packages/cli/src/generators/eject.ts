import { existsSync } from 'node:fs';
import { join, posix } from 'node:path';
import { Boot } from '#boot';
import { FastrError } from '#common';
import { checkUtf8, listFiles, readText } from '#loader';
import { findAppRoot } from '../app-root.ts';
import { nameIn } from '../sources.ts';
import { exitWhenWritten } from '../terminal.ts';
import { Plan, type PlanFlags } from './plan.ts';

/** Which files of each folder are views, texts or styles. Code stays in the plugin, where its fixes reach it. */
const EJECTABLE = {
  'app/views': /(?<!\.[cm]?[jt]sx?)$/,
  'app/locales': /(?<!\.(test|spec)\.\w+)$/,
  public: /\.css$/,
};

/** What the user may leave off the front of a path. */
const PREFIXES = ['', 'app/views/', 'app/', 'public/', 'app/locales/'];

/** The whole path of each of a plugin's files, by its name from the plugin's folder. */
type Files = Map<string, string>;

/** `fastr eject`: copies a plugin's views, texts and styles into the app, or those that `path` names. */
export async function eject(plugin: string, path: string | undefined, flags: PlanFlags): Promise<void> {
  const boot = await Boot.configure({ root: findAppRoot() }, 'development');
  const files = filesOf(boot, plugin);
  const plan = new Plan(boot.config.root);
  for (const name of path === undefined ? files.keys() : namedBy(path, [...files.keys()], plugin)) {
    copy(plan, name, files.get(name) as string);
  }
  plan.carryOut(flags, 'Name only the file or folder that you want');
  exitWhenWritten();
}

function filesOf({ plugins }: Boot, wanted: string): Files {
  const offers = plugins
    .map(({ name, plugin }) => ({ names: [name, plugin.name], files: filesIn(plugin.appFolder) }))
    .filter(({ files }) => files.size > 0);
  const found = offers.filter(({ names }) => names.includes(wanted));
  if (found.length > 0) return new Map(found.flatMap(({ files }) => [...files]));
  const choices = [...new Set(offers.map(({ names }) => names[0]))];
  throw new FastrError(
    'FASTR_BAD_VALUE',
    `This app has no plugin ${wanted} with views, texts or styles.`,
    choices.length > 0 ? `Use one of: ${choices.join(', ')}.` : 'None of its plugins has any.',
  );
}

function filesIn(appFolder: string | undefined): Files {
  if (!appFolder) return new Map();
  return new Map(
    Object.entries(EJECTABLE).flatMap(([folder, pattern]) =>
      listFiles(join(appFolder, folder))
        .filter((name) => pattern.test(name))
        .map((name) => [`${folder}/${name}`, join(appFolder, folder, name)] as const),
    ),
  );
}

/** As in `render`, a file's name needs neither its extensions nor a partial's underscore. */
function namedBy(path: string, names: string[], plugin: string): string[] {
  const given = posix.join('/', path.replaceAll('\\', '/')).replace(/^\/|\/$/g, '');
  for (const wanted of PREFIXES.map((prefix) => prefix + given)) {
    const isMeant = (name: string): boolean =>
      name === wanted || name.startsWith(`${wanted}/`) || name.startsWith(`${wanted}.`);
    const found = names.filter((name) => isMeant(name) || isMeant(name.replace(/\/_([^/]*)$/, '/$1')));
    if (found.length > 0) return found;
  }
  throw new FastrError(
    'FASTR_BAD_VALUE',
    `The plugin ${plugin} has no view, text or style at ${path}.`,
    `Use one of these, or a folder of them:${names.map((name) => `\n  ${name}`).join('')}`,
  );
}

function copy(plan: Plan, name: string, source: string): void {
  checkUtf8(plan.root, source);
  const content = readText(source);
  const own = ownVersionOf(plan.root, name, content);
  if (own) plan.note(`The app's own ${own} stays. Take what you want from ${nameIn(plan.root, source)}.`);
  else plan.create(name, content);
}

/** What even `--force` must leave: a language's file, which has the app's other texts too, or the view in another engine. */
function ownVersionOf(root: string, name: string, content: string): string | undefined {
  const path = join(root, name);
  if (existsSync(path))
    return name.startsWith('app/locales/') && readText(path) !== content ? name : undefined;
  if (name.startsWith('public/')) return undefined;
  const { dir, name: stem } = posix.parse(name);
  const rival = listFiles(join(root, dir)).find((other) => other === stem + posix.extname(other));
  return rival && `${dir}/${rival}`;
}
