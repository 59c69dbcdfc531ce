import { readdirSync } from 'node:fs';
import { queryObjects } from 'node:v8';
import { Controller } from 'fastr';

const Timeout = setTimeout(() => {}).constructor;

export default class ProbeController extends Controller {
  usage() {
    const { rss } = process.memoryUsage();
    return this.render('json', { rss, descriptors: readdirSync('/dev/fd').length });
  }

  /** Counting objects collects the garbage first, and also finds timers that are unreferenced. */
  retained() {
    const timers = queryObjects(Timeout, { format: 'count' });
    const { heapUsed, arrayBuffers } = process.memoryUsage();
    const descriptors = readdirSync('/dev/fd').length;
    return this.render('json', { heap: heapUsed + arrayBuffers, descriptors, timers });
  }
}
