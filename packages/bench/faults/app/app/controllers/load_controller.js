import { setTimeout as sleep } from 'node:timers/promises';
import { broadcast, Controller } from 'fastr';
import Note from '../models/note.js';

const LARGE = Buffer.alloc(8 * 1024 ** 2);

export default class LoadController extends Controller {
  async who() {
    await sleep(Number(this.params.wait ?? 0));
    const { RELEASE: release, INSTANCE: instance } = process.env;
    return this.render('json', { pid: process.pid, release, instance, user: this.session.user });
  }

  login() {
    this.session.user = 'ada';
    return this.redirect('/load/who');
  }

  async publish() {
    await broadcast(this.param('channel'), this.params.data);
    return [204, {}, ''];
  }

  async write() {
    await Note.create({ number: this.params.number });
    return [204, {}, ''];
  }

  async notes() {
    return this.render('json', await Note.where({}).pluck('number'));
  }

  async find() {
    return this.render('json', await Note.find(1));
  }

  echo() {
    return this.render('json', Object.keys(this.params));
  }

  page() {
    return this.render('template', 'load/page.ejs', { vars: { rows: ['a', '<b>', 'c'] } });
  }

  fails() {
    throw new Error('On purpose');
  }

  deferred() {
    return this.deferResponse(200, {}, async (response) => {
      await response.sendData('one\n');
      setImmediate(() => response.succeed());
    });
  }

  large() {
    return [200, {}, LARGE];
  }

  endless() {
    async function* chunks() {
      for (;;) yield Buffer.alloc(16 * 1024);
    }
    return [200, {}, chunks()];
  }
}
