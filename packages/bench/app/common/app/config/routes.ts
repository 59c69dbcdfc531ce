import { draw } from 'fastr';
import EventsAction from '../actions/events_action.ts';
import SocketAction from '../actions/socket_action.ts';

export default draw((route) => {
  route.root('home#index');
  route.get('/json', 'api#greet');
  route.post('/orders', 'api#order');
  route.get('/users/:id', 'users#show');
  route.post('/session', 'api#signIn');
  route.get('/session', 'api#whoAmI');
  route.get('/ejs', 'pages#table');
  route.get('/partials', 'pages#rows');
  route.get('/pug', 'pages#list');

  route.get('/socket', SocketAction);
  route.get('/events', EventsAction);
  route.post('/publish/:count', 'api#publish');

  if (process.env.DATABASE_URL) {
    route.get('/worlds/:id', 'records#world');
    route.get('/fortunes', 'records#fortunes');
    route.get('/posts', 'records#posts');
    route.get('/posts/:id', 'records#post');
  }
  for (let left = Number(process.env.BENCH_ROUTES ?? 0); left > 0; left--) {
    route.get(`/section${left}/items/:id`, 'api#item');
  }

  route.for('/:controller/:action');
});
