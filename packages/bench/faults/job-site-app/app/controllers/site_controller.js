import { Controller } from 'fastr';
import { queueMail } from 'fastr/mail';
import { Model, transaction } from 'fastr/record';
import * as jobs from '../jobs/all.js';

const mail = { later: () => queueMail({ to: 'ann@example.com', subject: 'Hello', text: 'Hello' }) };

export default class SiteController extends Controller {
  async enqueue() {
    const { name, list, wait } = this.params;
    await transaction(async () => {
      for (const argument of list) await { ...jobs, mail }[name].later(argument, { wait });
    });
    return this.render('json', {});
  }

  /** The run's own way into the database. */
  async query() {
    return this.render('json', await Model.query(this.params.sql, this.params.values));
  }
}
