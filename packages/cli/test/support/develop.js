import { expect, vi } from 'vitest';
import { controller, makeApp, routes, writeFiles } from '../../../../test/support/app.js';
import { serveWithFastr } from '../../../../test/support/cli.js';

export const PATIENT = { timeout: 20_000, interval: 20 };

/** The files of an app whose every method at `/` renders the value of `expression`. */
export const home = (expression, top) => ({
  ...routes("route.for('/', { to: 'home#index' });"),
  ...controller('home', `index() { return this.render('text', ${expression}); }`, top),
});

/** Runs `fastr dev` on an app. `see` waits until the page at `path` holds `expected`. */
export async function develop(files, env, packages) {
  const root = makeApp(files, packages);
  const server = await serveWithFastr(root, ['dev'], env);
  const text = async (path, options) => (await fetch(server.url + path, options)).text();
  const see = (expected, path = '/') =>
    vi.waitFor(async () => expect(await text(path)).toContain(expected), PATIENT);
  const saveAndSee = (changed, expected, path) => {
    writeFiles(root, changed);
    return see(expected, path);
  };
  return { ...server, root, text, see, saveAndSee };
}
