import { Action } from 'fastr';

export default class NewsAction extends Action {
  static {
    this.transport = 'sse';
  }

  start() {
    this.subscribe('news');
    this.subscribe(`reader:${this.param('reader')}`);
  }
}
