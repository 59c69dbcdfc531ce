import { Action } from 'fastr';

export default class SocketAction extends Action {
  static {
    this.transport = 'websocket';
  }

  start() {
    this.subscribe('lobby');
  }
}
