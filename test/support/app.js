import { mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { createApp } from 'fastr';
import { afterAll } from 'vitest';

export const repository = fileURLToPath(new URL('../..', import.meta.url));

const cleanUps = [];

afterAll(async () => {
  for (const cleanUp of cleanUps.splice(0).reverse()) await cleanUp();
});

/** Runs `cleanUp` after the last test of the file, later ones first. */
export function atEnd(cleanUp) {
  cleanUps.push(cleanUp);
}

export function tempFolder() {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'fastr-test-')));
  atEnd(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

export function writeFiles(root, files) {
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(root, name)), { recursive: true });
    writeFileSync(join(root, name), content);
  }
}

/** Writes an app that has this checkout as its `fastr`, and the named packages of this workspace. */
export function makeApp(files, packages = []) {
  const root = tempFolder();
  writeFiles(root, { 'package.json': '{ "type": "module" }', ...files });
  for (const name of ['fastr', ...packages]) {
    const link = join(root, 'node_modules', name);
    mkdirSync(dirname(link), { recursive: true });
    symlinkSync(name === 'fastr' ? repository : join(repository, 'node_modules', name), link);
  }
  return root;
}

/** Boots an app in this process and serves it on a free port. `send` is `fetch` that follows no redirect. */
export async function serveApp(files, packages) {
  const root = makeApp(files, packages);
  const app = await createApp({ root });
  atEnd(() => app.close());
  const { url } = await app.listen({ port: 0 });
  const send = (path, options) => fetch(url + path, { redirect: 'manual', ...options });
  const text = async (path, options) => (await send(path, options)).text();
  const json = async (path, options) => (await send(path, options)).json();
  return { app, root, url, port: Number(new URL(url).port), send, text, json };
}

/** The error that stops an app's boot. */
export async function bootError(files, packages) {
  // Vitest's own stack traces do not know the app's source maps.
  const { prepareStackTrace } = Error;
  Error.prepareStackTrace = undefined;
  const outcome = await createApp({ root: makeApp(files, packages) }).catch((error) => error);
  void outcome.stack;
  Error.prepareStackTrace = prepareStackTrace;
  if (outcome instanceof Error) return outcome;
  await outcome.close();
  throw new Error('The app booted.');
}

// Each of these gives files to spread into an app, with `top` above the export.

export const routes = (body, top = '') => ({
  'app/config/routes.ts': `import { draw } from 'fastr'; ${top}\nexport default draw((route) => {\n${body}\n});\n`,
});

export const settings = (body, top = '') => ({
  'app/config/settings.ts': `import { settings } from 'fastr'; ${top}\nexport default settings((config) => {\n${body}\n});\n`,
});

export const controller = (name, body, top = '') => ({
  [`app/controllers/${name}_controller.ts`]: `import { Controller, HttpError } from 'fastr'; ${top}\nexport default class TestController extends Controller {\n${body}\n}\n`,
});
