import { Action } from 'fastr';
import { untilReleased } from '../controllers/hold_controller.js';

export default class HoldAction extends Action {
  static {
    this.transport = 'websocket';
    this.onData((_, data) => untilReleased().then(() => data));
  }
}
