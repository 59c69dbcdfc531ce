import { randomBytes } from 'node:crypto';
import { basename, join, relative, resolve } from 'node:path';
import { FastrError } from '#common';
import { cdCommand, fastrCommand, paint, withProgress } from '../terminal.ts';
import { isTaken, writeAll } from './disk.ts';
import { installPackages, packFastr } from './npm.ts';
import { type Files, fillFolder } from './templates.ts';

export interface InitFlags {
  database: 'sqlite' | 'postgres' | 'mysql' | 'none';
  views: 'ejs' | 'pug';
  api?: boolean;
  skipInstall?: boolean;
}

const SERVERS: Record<string, string> = { postgres: 'PostgreSQL', mysql: 'MySQL' };

export async function initApp(folder: string, flags: InitFlags): Promise<void> {
  const root = resolve(folder);
  const data = templateData(basename(root), flags);
  refuseToOverwrite(root, appFiles({ ...data, tarball: '' }, flags));

  const { name, bytes } = await withProgress('Packing Fastr', packFastr);
  const tarball = `vendor/${name}`;
  const files = { ...appFiles({ ...data, tarball }, flags), [tarball]: bytes };
  refuseToOverwrite(root, files);
  writeAll(root, files);
  if (!flags.skipInstall) {
    const fix = `The app is written: mend that, then run npm install in ${root}.`;
    await withProgress('Installing packages', () => installPackages(root, fix));
  }
  printNextSteps(root, data, flags);
}

function printNextSteps(root: string, data: ReturnType<typeof templateData>, flags: InitFlags): void {
  const way = relative('.', root).startsWith('..') ? root : relative('.', root).replace(/^-/, './-');
  const first = [
    way && cdCommand(way),
    flags.skipInstall && 'npm install',
    data.server && `${data.fastr} db migrate`,
    'npm run dev',
  ];
  const list = (commands: unknown[]): string =>
    commands.flatMap((command) => (command ? `\n  ${paint('cyan', String(command))}` : [])).join('');
  console.log(`\n${paint('bold', `${data.title} is ready.`)} Start it with:\n${list(first)}\n`);
  if (data.server) console.log(`It looks for ${data.server} on localhost, unless .env has a DATABASE_URL.\n`);
  console.log(`Then try:\n${list(data.nextCommands)}\n`);
}

function appFiles(data: object, { database, views, api }: InitFlags): Files {
  const common = Object.entries(fillFolder('app/common', data));
  return {
    ...Object.fromEntries(common.filter(([file]) => !(api && file.startsWith('public/')))),
    // An API has a home controller and routes of its own.
    ...fillFolder(`app/${api ? 'api' : views}`, data),
    ...(database === 'none' ? {} : fillFolder('app/database', data)),
  };
}

function templateData(folderName: string, { database, api = false }: InitFlags) {
  // Only letters and digits get through, so the name is safe in every kind of file.
  const words = folderName.normalize().match(/[\p{L}\p{M}\p{N}]+/gu) ?? ['app'];
  const asciiWords = folderName
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .toLowerCase()
    .match(/[a-z\d]+/g) ?? ['app'];
  const slug = asciiWords.join('-').slice(0, 40).replace(/-$/, '');
  const databaseName = slug.replaceAll('-', '_');
  const fastr = fastrCommand();
  const urls = {
    sqlite: `sqlite:db/\${config.env}.sqlite3`,
    postgres: `postgres://localhost/${databaseName}_\${config.env}`,
    mysql: `mysql://root@localhost/${databaseName}_\${config.env}`,
    none: undefined,
  };
  const toTry =
    database === 'none'
      ? [`generate controller ${api ? 'Rates index' : 'Pages about'}`]
      : [`generate scaffold Note title body:text${api ? ' --api' : ''}`, 'db migrate'];
  return {
    title: words.map((word) => word.replace(/^./u, (letter) => letter.toUpperCase())).join(' '),
    packageName: slug === 'fastr' ? 'fastr-app' : slug,
    secret: randomBytes(32).toString('hex'),
    isApi: api,
    database,
    databaseName,
    databaseUrl: urls[database],
    server: SERVERS[database],
    fastr,
    nextCommands: [...toTry, ...(api ? ['openapi'] : [])].map((command) => `${fastr} ${command}`),
  };
}

function refuseToOverwrite(root: string, files: object): void {
  const taken = Object.keys(files).filter((name) => isTaken(join(root, name)));
  if (taken.length === 0) return;
  const names = taken.slice(0, 3).join(', ') + (taken.length > 3 ? ` and ${taken.length - 3} more` : '');
  throw new FastrError(
    'FASTR_FILE_EXISTS',
    `${root} already has ${names}, so nothing was written.`,
    'Name a new folder, or move what is in the way.',
  );
}
