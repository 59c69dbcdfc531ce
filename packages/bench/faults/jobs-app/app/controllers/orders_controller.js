import { Controller } from 'fastr';
import { queuedJobs } from 'fastr/jobs';
import { Model, transaction } from 'fastr/record';
import ship from '../jobs/ship.js';

class Order extends Model {}

const ROLL_BACK = new Error('Every fourth order is rolled back.');

export default class OrdersController extends Controller {
  /** It may be sent again, since an order that is there gets no second job. */
  async create() {
    for (const number of this.params.numbers) {
      await transaction(async () => {
        if (await Order.all().insertAll([{ number }], { onDuplicate: 'skip' })) await ship.later(number);
        if (number % 4 === 0) throw ROLL_BACK;
      }).catch((error) => error === ROLL_BACK || Promise.reject(error));
    }
    return [204, {}, ''];
  }

  async index() {
    return this.render('json', {
      committed: await Order.pluck('number'),
      queued: (await queuedJobs()).length,
    });
  }
}
