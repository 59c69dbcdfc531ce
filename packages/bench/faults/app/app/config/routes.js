import { draw } from 'fastr';
import EventsAction from '../actions/events_action.js';
import HoldAction from '../actions/hold_action.js';
import NewsAction from '../actions/news_action.js';
import SocketAction from '../actions/socket_action.js';
import StoryAction from '../actions/story_action.js';

export default draw((route) => {
  route.get('/events/:channel', EventsAction);
  route.get('/news/:reader', NewsAction);
  route.get('/socket/:channel', SocketAction);
  route.get('/hold/socket', HoldAction);
  route.get('/story/:number', StoryAction);
  route.for('/:controller/:action');
});
