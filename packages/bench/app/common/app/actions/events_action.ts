import { Action } from 'fastr';

export default class EventsAction extends Action {
  static {
    this.transport = 'sse';
  }

  start() {
    this.subscribe('lobby');
  }
}
