import { randomBytes } from 'node:crypto';
import { Controller } from 'fastr';
import { queuedJobs } from 'fastr/jobs';
import { queueMail } from 'fastr/mail';
import { transaction } from 'fastr/record';
import ping from '../jobs/ping.js';

export default class MailsController extends Controller {
  async create() {
    const { to, bytes, inTransaction } = this.params;
    const attachments = bytes ? [{ name: 'report.pdf', content: randomBytes(bytes) }] : [];
    const queue = () => queueMail({ to, subject: 'Żółw', text: 'Hello', attachments });
    await (inTransaction ? transaction(queue) : queue());
    return [204, {}, ''];
  }

  async ping() {
    await ping.later(this.params.since);
    return [204, {}, ''];
  }

  async index() {
    return this.render('json', await queuedJobs());
  }
}
