import { draw } from 'fastr';
import EventsAction from '../actions/events_action.js';
import SocketAction from '../actions/socket_action.js';

export default draw((route) => {
  route.get('/events/:channel', EventsAction);
  route.get('/socket/:channel', SocketAction);
  route.for('/:controller/:action');
});
