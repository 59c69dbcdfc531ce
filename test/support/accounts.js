import { readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { repository, writeFiles } from './app.js';
import { freePort } from './programs.js';
import { startSmtp } from './smtp.js';
import { until } from './streams.js';

export const PASSWORD = ' Grüße, 🔑 and spaces ';

// A test names its clients in X-Forwarded-For, and learns which worker has answered.
const PLUGIN = `export default {
  configure(config) { config.trustProxy = ['loopback']; },
  afterDispatch(app, request, [, headers]) { headers['x-pid'] = String(process.pid); },
};`;

let clients = 0;
let addresses = 0;

export const newAddress = () => `person${++addresses}@example.com`;
export const newIp = () => `10.0.${++clients >> 8}.${clients & 255}`;

export function addDrivers({ root }) {
  for (const driver of ['pg', 'mysql2']) {
    symlinkSync(join(repository, 'node_modules', driver), join(root, 'node_modules', driver));
  }
}

/** Serves an app that has `generate auth` as in production, with two workers and a real mail server. */
export async function serveAccounts(app, env = {}) {
  writeFiles(app.root, { 'custom/plugins/probe/plugin.js': PLUGIN });
  const [smtp, port] = [await startSmtp(), await freePort()];
  const url = `http://127.0.0.1:${port}`;
  const server = await app.serve(['start', '--migrate', '--workers', '2'], {
    PORT: String(port),
    APP_URL: url,
    MAIL_FROM: 'blog@blog.example',
    SMTP_URL: `smtp://127.0.0.1:${smtp.port}`,
    FASTR_SECRET: /(?<=FASTR_SECRET=).*/.exec(readFileSync(join(app.root, '.env'), 'utf8'))[0],
    ...env,
  });

  const read = new Set();
  /** The next mail for `address` that no test has read. */
  async function nextMail(address) {
    const find = () => smtp.received.find((mail) => mail.recipients.includes(address) && !read.has(mail));
    await until(find, 60_000);
    const mail = find();
    read.add(mail);
    const [link] = /http\S+/.exec(mail.text) ?? [];
    return { ...mail, link, token: link && new URL(link).searchParams.get('token') };
  }

  /** Someone with an address and cookies of their own. Each request has a new connection, so both workers get some. */
  function client(headers = {}) {
    const cookies = new Map();
    const own = { 'x-forwarded-for': newIp(), ...headers };
    const headersNow = () => ({ cookie: [...cookies].map((pair) => pair.join('=')).join('; '), ...own });
    async function send(method, path, { form, json, headers: more } = {}) {
      const response = await fetch(url + path, {
        method,
        redirect: 'manual',
        headers: {
          connection: 'close',
          ...(json && { 'content-type': 'application/json' }),
          ...headersNow(),
          ...more,
        },
        body: json ? JSON.stringify(json) : form && new URLSearchParams(form),
      });
      for (const line of response.headers.getSetCookie()) cookies.set(...line.split(';')[0].split('='));
      return { status: response.status, headers: response.headers, text: await response.text() };
    }
    const submit = (path, { token, ...user }, method = 'POST') => {
      const fields = Object.entries(user).map(([name, value]) => [`user[${name}]`, value]);
      return send(method, path, { form: token ? [['token', token], ...fields] : fields });
    };
    const isSignedIn = async () => (await send('GET', '/account')).status === 200;
    return { send, submit, isSignedIn, cookies, headers: headersNow };
  }

  /** A client who has signed up and confirmed. */
  async function member(email = newAddress()) {
    const person = client();
    await person.submit('/signup', { email, password: PASSWORD });
    await person.submit('/email/confirm', { token: (await nextMail(email)).token, password: PASSWORD });
    return { ...person, email };
  }

  return { ...server, smtp, nextMail, client, member };
}
