// The app that the properties are checked against. It does without Vitest, so that `npm run fuzz` can use it.
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { Agent, request } from 'node:http';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { createApp } from 'fastr';

const FILES = {
  'package.json': '{ "type": "module" }',
  'app/config/settings.js': `export default (config) => {
    Object.assign(config, { logLevel: 'silent', secret: 's'.repeat(64) });
  };`,
  'app/config/routes.js': `export default (route) => {
    route.for('/echo', { to: 'subject#echo' });
    route.post('/link', 'subject#link');
    route.get('/tags/:a', 'subject#one');
    route.get('/menü/:a/of/:b', 'subject#two');
    route.get('/files/:a/*b', 'subject#rest');
    route.get('/numbers/:a', 'subject#digits', { where: { a: /\\d+/ } });
  };`,
  'app/controllers/subject_controller.js': `import { readFileSync } from 'node:fs';
    import { Controller, Upload } from 'fastr';
    export default class extends Controller {
      echo() {
        const text = JSON.stringify(this.params, function (key, value) {
          return this[key] instanceof Upload ? { name: value.name, text: readFileSync(this[key].path, 'utf8') } : value;
        });
        return [200, {}, text];
      }
      link() {
        try { return this.render('json', this.path('subject#' + this.params.action, this.params.values)); }
        catch (error) { if (error.code !== 'FASTR_NO_ROUTE') throw error; return this.render('json', null); }
      }
      ${['one', 'two', 'rest', 'digits'].map((name) => `${name}() { return this.render('json', ['${name}', this.params]); }`).join('\n')}
    }`,
  'public/a': 'PUBLIC',
  'public/d/a': 'PUBLIC',
  'public/.well-known/a': 'PUBLIC',
  'public/.well-known/.s': 'SECRET',
  'public/.s': 'SECRET',
  'public/d/.s': 'SECRET',
  'public-old/a': 'SECRET',
  s: 'SECRET',
};

const LINKS = {
  'node_modules/fastr': fileURLToPath(new URL('../..', import.meta.url)),
  'public/back': '..',
  'public/d/out': '../../s',
  'public/hidden': '.s',
};

export async function startSubject() {
  const root = mkdtempSync(join(tmpdir(), 'fastr-subject-'));
  const place = (name) => {
    mkdirSync(dirname(join(root, name)), { recursive: true });
    return join(root, name);
  };
  for (const [name, content] of Object.entries(FILES)) writeFileSync(place(name), content);
  for (const [name, target] of Object.entries(LINKS)) symlinkSync(target, place(name));
  const app = await createApp({ root });
  const { port } = new URL((await app.listen({ port: 0 })).url);
  const agent = new Agent({ keepAlive: true });

  /** Sends the path as it is, which `fetch` would tidy, and each piece of the body as a chunk of its own. */
  const send = (path, type, ...pieces) =>
    new Promise((resolve, reject) => {
      const options = type ? { method: 'POST', headers: { 'content-type': type } } : {};
      const sending = request({ host: '127.0.0.1', port, agent, path, ...options }, (reply) => {
        const chunks = [];
        reply.on('data', (chunk) => chunks.push(chunk)).on('error', reject);
        reply.on('end', () => resolve({ status: reply.statusCode, text: String(Buffer.concat(chunks)) }));
      });
      sending.on('error', reject).setTimeout(20_000, () => sending.destroy(new Error('No answer')));
      for (const piece of pieces) sending.write(piece);
      sending.end();
    });

  const stop = async () => {
    agent.destroy();
    await app.close();
    rmSync(root, { recursive: true });
  };
  return { app, root, send, stop };
}
