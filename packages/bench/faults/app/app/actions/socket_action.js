import { Action } from 'fastr';

export default class SocketAction extends Action {
  static {
    this.transport = 'websocket';
    this.onReset('tell');
  }

  start() {
    const channel = this.param('channel');
    if (channel === 'numbers') this.subscribe(channel, (data, { id }) => this.render({ id, data }));
    else this.subscribe(channel);
  }

  tell() {
    return this.render({ event: 'reset' });
  }
}
