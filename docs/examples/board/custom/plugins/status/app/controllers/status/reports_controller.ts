import { Controller } from 'fastr';
import Report from '../../models/report.ts';

/** The filters of the app's ApplicationController do not run here, so this page is open to all. */
export default class ReportsController extends Controller {
  async index() {
    const reports = await Report.order({ id: 'desc' }).limit(20);
    return this.render({ vars: { title: 'Status', reports, isUp: reports[0]?.isUp ?? true } });
  }
}
