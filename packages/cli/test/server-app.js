import { get } from 'node:http';
import { expect } from 'vitest';
import { controller, makeApp, routes, settings } from '../../../test/support/app.js';
import { eventually } from '../../../test/support/eventually.js';

export const logged = (server, text) => eventually(() => expect(server.output()).toMatch(text));

export const home = (version) =>
  controller(
    'home',
    `who() { return this.render('json', { pid: process.pid, version: ${version}, word: process.env.WORD }); }
     async slow() {
       this.log.info('slow began');
       await new Promise((resolve) => setTimeout(resolve, Number(this.params.ms)));
       return this.render('text', 'done');
     }
     spin() { this.log.info('spin began'); for (;;); }
     stray() { setTimeout(() => { throw new Error('stray'); }); return new Promise(() => {}); }
     crash() { LSpace.clean(() => setTimeout(() => { throw new Error('nobody owns me'); })); return this.who(); }`,
    "import { LSpace } from 'fastr/lspace';",
  );

/** An app that says which process and which version of the code answered. */
export const serverApp = (extraSettings = '', files = {}) =>
  makeApp({
    ...routes("route.for('/:controller/:action');"),
    ...settings(
      `config.plugins.push({ beforeShutdown: (app) => app.log.info('plugin shut down') }); ${extraSettings}`,
    ),
    ...home(1),
    ...files,
  });

/** A GET on a new connection, or on one of `agent`'s. Unlike a browser, it never tries twice. */
export function ask(url, agent = false) {
  return new Promise((resolve, reject) => {
    get(url, { agent }, (response) => {
      const read = (chunks) =>
        resolve({ status: response.statusCode, body: Buffer.concat(chunks).toString() });
      response.toArray().then(read, reject);
    }).on('error', reject);
  });
}

export const who = async ({ url }) => JSON.parse((await ask(`${url}/home/who`)).body);

/** Resolves once exactly `count` processes answer, to what each says. */
export function workersOf(server, count) {
  return eventually(async () => {
    const answers = new Map();
    for (let turn = 0; turn < count * 4; turn++) await who(server).then((one) => answers.set(one.pid, one));
    expect(answers.size).toBe(count);
    return [...answers.values()];
  });
}
